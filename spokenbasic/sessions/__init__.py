"""Recorded sessions: `events` is the format, `recorder` writes it and `reader` reads it.

    session = read_session("sessions/monday")
    for utterance in session.utterances:
        utterance.audio           # Path of the clip
        utterance.heard.text      # "20 LET X=3", or None if it was rejected; also .words
        utterance.text            # the truth after the user's corrections, or None if it is unknown
        utterance.context         # what the recogniser was told: recognizer.recognize(audio, context)

`is_session(path)` tells a session from a manifest, and `find_sessions(folder)` walks a tree. Reading
imports no terminal code and opens no audio.
"""

from spokenbasic.sessions.reader import (
    RecordedUtterance,
    Session,
    SessionError,
    find_sessions,
    is_session,
    read_session,
)

__all__ = ["RecordedUtterance", "Session", "SessionError", "find_sessions", "is_session", "read_session"]
