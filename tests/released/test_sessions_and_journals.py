"""Sessions and a journal that commit 77a0316 wrote. They must never be rewritten to make a test pass.

The speech is flite's voice "rms". No test here recognises it, so none depends on the acoustic model.
"""

import shutil
from pathlib import Path

import pytest

from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.recognizer import Mode, Options
from spokenbasic.repl.replay import output_difference, rerun
from spokenbasic.repl.sessions import (
    Session,
    SessionError,
    Utterance,
    find_sessions,
    is_session,
    read_session,
)
from tests.repl.scripted import spokenbasic

HERE = Path(__file__).parent
SPOKEN, TYPED = HERE / "sessions" / "spoken", HERE / "sessions" / "typed"


def test_the_released_names_still_find_and_read_sessions():
    assert find_sessions(HERE / "sessions") == [SPOKEN, TYPED] and is_session(SPOKEN)
    session = read_session(SPOKEN)
    assert isinstance(session, Session) and isinstance(session.utterances[0], Utterance)
    with pytest.raises(SessionError):
        read_session(HERE)


@pytest.mark.parametrize("folder", [SPOKEN, TYPED])
def test_a_session_keeps_every_event_and_its_options(folder):
    session = read_session(folder)
    assert len(session.events) == len((folder / "session.jsonl").read_text().splitlines()) - 1
    assert Options(**session.options).lang == session.lang == "en"


def test_a_session_keeps_its_utterances_with_their_sound_and_context():
    utterances = read_session(SPOKEN).utterances
    assert [each.text for each in utterances] == [
        "10 LET X=3+4",
        "20 PRINT X",
        "UNDO",
        "20 PRINT X",
        "RUN",
        "7",
    ]
    assert utterances[0].words == "ten let x equals three plus four"
    assert utterances[-1].context.mode is Mode.NUMBER_REPLY
    assert utterances[-1].context.program == ("15 INPUT Y: X=X*Y", "10 LET X=3+4", "20 PRINT X")
    seconds = [len(read_audio(each.audio)) / SAMPLE_RATE for each in utterances]
    assert seconds == pytest.approx([4.26, 1.96, 1.62, 1.98, 1.2, 1.28])


@pytest.mark.parametrize(
    ("folder", "output", "listing"),
    [
        (SPOKEN, "?  49 \n", "10 LET X=3+4\n15 INPUT Y: X=X*Y\n20 PRINT X\n"),
        (
            TYPED,
            "Bonjour, é\nSIDES?  324 \n 1019897 \n",
            '100 INPUT "SIDES";S\n110 PRINT INT(RND*S)+2\n120 N=N+1: GOTO 120\n',
        ),
    ],
)
def test_a_sessions_commands_run_again_to_the_same_output_and_program(folder, output, listing):
    session = read_session(folder)
    again = rerun(session)
    assert (again.output, again.listing) == (output, listing)
    assert output_difference(session) is None


def test_a_journal_is_offered_back_whole_with_its_name(tmp_path, monkeypatch):
    monkeypatch.setenv("SPOKENBASIC_STATE", str(tmp_path))
    (tmp_path / "journals").mkdir()
    shutil.copy(HERE / "journal.jsonl", tmp_path / "journals")
    done = spokenbasic("--no-mic", typed="YES\nSAVE\n", cwd=tmp_path)
    assert "3 lines of cafe.bas. Restore it?" in done.stderr
    assert (tmp_path / "cafe.bas").read_text(
        "utf-8"
    ) == '# Café\n10 PRINT "Bonjour, é"\n20 STOP\n30 REM 合計\n'
