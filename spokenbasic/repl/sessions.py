"""The names of `spokenbasic.sessions`, where release 0.1.0 had them."""

from spokenbasic.sessions import RecordedUtterance as Utterance
from spokenbasic.sessions import Session, SessionError, find_sessions, is_session, read_session

__all__ = ["Session", "SessionError", "Utterance", "find_sessions", "is_session", "read_session"]
