"""Sessions and journals as the code wrote them. They must never be rewritten to make a test pass.

Version 1 of each is from commit 77a0316, and version 2 of a session from 5f96d46.
The speech is flite's voice "rms". No test here recognises it, so none depends on the acoustic model.
"""

import json
import shutil
from pathlib import Path

import pytest

from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.editor.storage.journal_format import read_journal
from spokenbasic.editor.storage.snapshots import program_in
from spokenbasic.language import Mode
from spokenbasic.recognizer import Options
from spokenbasic.session.replay import output_difference, rerun
from spokenbasic.sessions import (
    read_session,
)
from tests.session.scripted import spokenbasic

HERE = Path(__file__).parent
SPOKEN, TYPED = HERE / "sessions" / "spoken", HERE / "sessions" / "typed"
SECOND, THIRD = HERE / "sessions" / "version-2", HERE / "sessions" / "version-3"
DANISH = "REM Søren på Ærø\r\n0010     PRINT 1,2\r\n\x1aold"


@pytest.mark.parametrize("folder", [SPOKEN, TYPED, SECOND, THIRD])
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
        (SECOND, "    1.E+9 \n 1               2 \n", "10 PRINT 1,2\n"),
        (THIRD, " 1               2 \n 1E+09 \n", "10 PRINT 1E9\n"),
    ],
)
def test_a_sessions_commands_run_again_to_the_same_output_and_program(folder, output, listing):
    session = read_session(folder)
    again = rerun(session)
    assert (again.output, again.listing) == (output, listing)
    assert output_difference(session) is None


def test_a_session_of_version_5_draws_and_plays_the_same():
    session = read_session(HERE / "sessions" / "version-5")
    assert [type(each).__name__ for each in rerun(session).entries] == ["Drew", "Played", "Played", "Drew"]
    assert output_difference(session) is None


def test_in_an_older_session_beep_reads_no_clock_and_graphics_are_refused(tmp_path):
    header = (THIRD / "session.jsonl").read_text().splitlines()[0]
    typed = [
        json.dumps({"event": "typed", "text": line}) for line in ("BEEP", "SCREEN 9: PRINT 1", "PRINT TIMER")
    ]
    ran = '{"event": "ran", "slices": 0, "output": " 7 \\n", "clock": [7000]}'
    (tmp_path / "session.jsonl").write_text("\n".join([header, *typed, ran, ""]))
    assert output_difference(read_session(tmp_path)) is None


def test_an_older_session_gets_the_dialects_that_its_programs_ran_in():
    session = read_session(SECOND)
    loaded = [event.dialect for event in session.events if getattr(event, "source", None)]
    assert (session.new_dialect, loaded) == ("microsoft", ["standard"])


def test_a_session_keeps_the_bytes_of_its_program():
    assert program_in(read_session(THIRD).events[0]).to_bytes() == DANISH.encode("cp850")


def test_a_journal_keeps_the_bytes_and_the_dialect_of_its_program():
    name, program = read_journal(HERE / "journal-2.jsonl", faults := [])
    edited = "REM spokenbasic dialect: standard\r\n" + DANISH.replace("1,2", "3\r\n20 CLS")
    assert (name, program.to_bytes(), faults) == ("dk.bas", edited.encode("cp850"), [])


def test_a_journal_is_offered_back_whole_with_its_name(tmp_path, monkeypatch):
    monkeypatch.setenv("SPOKENBASIC_STATE", str(tmp_path))
    (tmp_path / "journals").mkdir()
    shutil.copy(HERE / "journal.jsonl", tmp_path / "journals")
    done = spokenbasic("--no-mic", typed="YES\nSAVE\n", cwd=tmp_path)
    assert "3 lines of cafe.bas. Restore it?" in done.stderr
    assert (tmp_path / "cafe.bas").read_text(
        "utf-8"
    ) == '# Café\n10 PRINT "Bonjour, é"\n20 STOP\n30 REM 合計\n'
