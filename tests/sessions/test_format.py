"""A session's files, written and read with no REPL."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.audio import read_audio
from spokenbasic.language import Context, Mode, Recognition
from spokenbasic.sessions import SessionError, read_session
from spokenbasic.sessions.events import ContextChange, Header
from spokenbasic.sessions.recorder import FolderRecorder, RecognizedSpeech, as_recorded

SESSION = Path("session")
LOG = SESSION / "session.jsonl"
SOUND = as_recorded(np.linspace(-0.5, 0.5, 800, dtype=np.float32))


@pytest.fixture(autouse=True)
def recorded(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    recorder = FolderRecorder(SESSION, Header(7))
    recorder.add_spoken(1, RecognizedSpeech(Recognition("10 END", "ten end", 1.0), samples=SOUND), None)
    recorder.close()


def test_a_clip_holds_the_very_samples_that_were_recognised():
    (utterance,) = read_session(SESSION).utterances
    assert list(SESSION.glob("audio/*")) == [utterance.audio]
    assert np.array_equal(read_audio(utterance.audio), SOUND)


def test_a_session_is_never_recorded_over():
    with pytest.raises(SessionError, match="already holds a session"):
        FolderRecorder(SESSION, Header(8))


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: (text + '{"event": "typ').encode(),
    ],
)
def test_a_log_saved_by_an_editor_or_cut_by_a_crash_reads_the_same(resave):
    session = read_session(SESSION)
    LOG.write_bytes(resave(LOG.read_text()))
    assert read_session(SESSION) == session


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 5', '"version": 6', "version 6"),
        ('"speed": null', '"speed": 0', '"speed" cannot be 0'),
        ("spokenbasic-session", "other", "not a session"),
        ('"seed": 7', '"seed": "x"', ':1: "seed" cannot be'),
        ('"event": "spoken"', '"event": "sung"', ':2: "event" must be'),
        ('"number": 1,', "", ':2: "number" is missing'),
        ('"number": 1,', '"number": 1,,', ":2: not valid JSON"),
        ('"mode": "start"', '"mode": "x"', ":2: 'x' is not a valid Mode"),
        ("audio/0001", "../0001", "inside the session's folder"),
    ],
)
def test_a_faulty_log_is_refused_with_its_line_and_cause(old, new, cause):
    LOG.write_text(LOG.read_text().replace(old, new))
    with pytest.raises(SessionError, match="session.jsonl") as raised:
        read_session(SESSION)
    assert cause in str(raised.value)


programs = st.lists(st.sampled_from("ABCDE")).map(tuple)


@settings(derandomize=True, database=None, deadline=None)
@given(programs, programs)
def test_any_context_can_be_rebuilt_from_its_change(old, new):
    before, after = Context(old), Context(new, mode=Mode.RUNNING)
    assert ContextChange.between(before, after).applied_to(before) == after


def test_the_reader_imports_no_terminal_code():
    code = "import sys, spokenbasic.sessions; sys.exit('prompt_toolkit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
