"""The user's file through SAVE, another editor, a failure and a crash."""

import numpy as np
import pytest

from spokenbasic.audio import SAMPLE_RATE, write_audio
from spokenbasic.editor.storage.state import state_folder
from spokenbasic.session.replay import output_difference, rerun
from spokenbasic.sessions import read_session
from tests.session.scripted import User, spokenbasic

DANISH = "REM Søren på Ærø\r\n0010 FOR I=1 TO 2\r\n\r\n0020     PRINT I\r\n0030 NEXT I\r\n\x1aold"


@pytest.fixture
def game(folder):
    (folder / "game.bas").write_text("10 PRINT 1\n")
    return folder / "game.bas"


@pytest.fixture
def danish(folder):
    (folder / "dk.bas").write_bytes(DANISH.encode("cp850"))
    return folder / "dk.bas"


def test_loading_says_what_it_noticed_and_saving_changes_only_the_edited_line(danish):
    done = spokenbasic(danish, "--no-mic", typed="SAVE copy\nCHANGE I TO I*2 IN 20\nSAVE dk\nYES\n")
    assert done.stderr.count("was read as cp850") == done.stderr.count("more after a Ctrl-Z") == 1
    assert danish.with_name("copy.bas").read_bytes() == DANISH.encode("cp850")
    assert danish.read_bytes() == DANISH.replace("PRINT I", "PRINT I*2").encode("cp850")


def test_a_file_of_remarks_keeps_them(game):
    game.write_text("REM my plan\n")
    assert "only remarks" in User().type("LOAD game", "SAVE", "10 CLS", "SAVE")
    assert game.read_text() == "REM my plan\n10 CLS\n"


def test_a_remark_moves_with_its_line_and_outlives_it(game):
    game.write_text("10 CLS\nREM the loop\n20   GOTO 10\n30 END\n")
    user = User()
    user.type("LOAD game", "MOVE 20 TO 40")
    assert user.listing == ["10 CLS", "30 END", "REM the loop", "40   GOTO 10"]
    user.type("DELETE 40")
    assert user.listing == ["10 CLS", "REM the loop", "30 END"]


def test_turning_a_file_into_utf8_is_asked_once(danish):
    user = User()
    assert "has no 合. Save it in UTF-8?" in user.type("LOAD dk", "40 REM 合", "SAVE", "NO")
    assert danish.read_bytes() == DANISH.encode("cp850")
    assert user.type("SAVE", "YES", "50 END", "SAVE").count("?") == 1
    assert danish.read_bytes() == DANISH.replace("\x1a", "40 REM 合\r\n50 END\r\n\x1a").encode()


def test_a_read_only_file_is_refused(game):
    game.chmod(0o444)
    done = spokenbasic(game, "--no-mic", typed="20 END\nSAVE\nYES\n")
    assert "was not saved: it is read-only" in done.stderr and done.returncode == 1
    assert game.read_text() == "10 PRINT 1\n"


@pytest.mark.parametrize("ending", ['SAVE "nofolder/x"', "SAVE game", "SAVE game\nLIST", "SAVE\nBYE\nYES"])
def test_a_script_whose_save_is_not_completed_fails_and_its_work_is_offered(game, ending):
    done = spokenbasic("--no-mic", typed=f"10 PRINT 2\n{ending}\n")
    assert done.returncode == 1 and "will be offered next time" in done.stderr
    assert spokenbasic("--no-mic", typed="YES\nLIST\n").stdout == "10 PRINT 2\n"
    assert game.read_text() == "10 PRINT 1\n"


@pytest.mark.parametrize("ending", ["SAVE game\nNO", 'SAVE "nofolder/x"\nSAVE other'])
def test_a_save_that_was_declined_or_made_good_is_no_failure(game, ending):
    assert spokenbasic("--no-mic", typed=f"10 PRINT 2\n{ending}\n").returncode == 0


@pytest.mark.parametrize(("command", "result"), [("RUN", " 2 \n"), ("LIST", "10 PRINT 2\n")])
def test_another_editors_change_is_taken_and_said(game, command, result):
    user = User()
    user.type("LOAD game")
    game.write_text("10 PRINT 2\n")
    assert user.type(command) == f"game.bas has changed on disk.\nLoaded 1 line from game.bas.\n{result}"
    assert user.type(command) == result


@pytest.mark.parametrize(("answer", "printed"), [("YES", " 2 \n"), ("NO", " 3 \n")])
def test_with_unsaved_work_it_is_asked_once(game, answer, printed):
    user = User()
    user.type("LOAD game", "10 PRINT 3")
    game.write_text("10 PRINT 2\n")
    assert user.type("RUN").endswith("Load the file? (yes or no)\n")
    assert user.type(answer).endswith(printed)
    assert user.type("RUN") == printed
    assert ("Overwrite it?" in user.type("SAVE")) == (answer == "NO")


def test_a_file_that_has_become_faulty_or_has_gone_leaves_the_program(game):
    user = User()
    user.type("LOAD game")
    game.write_bytes(b"\xff\x7a\x12\x00")
    shown = user.type("RUN")
    assert "tokenised" in shown and shown.endswith(" 1 \n")
    game.unlink()
    assert user.type("RUN") == " 1 \n"


def test_a_session_replays_another_editors_change_and_a_question_about_encoding(game, danish, folder):
    user = User(record=folder / "session")
    user.type("LOAD game", "RUN")
    game.write_text("10 PRINT 2\n")
    user.type("RUN", "LOAD dk", "40 REM 合", "SAVE", "YES", "NEW", "10 PRINT 1E9", "RUN")
    user.session.close(keep_journal=False)
    session = read_session(folder / "session")
    assert rerun(session).output == " 1 \n 2 \n 1E+09 \n" and output_difference(session) is None


def test_restored_work_is_saved_with_its_bytes_and_its_dialect(danish):
    user = User(keeps_journal=True)
    user.type("LOAD dk", "20 PRINT -I", "5 CLS", "RENUM 100,30")
    user.session.close(keep_journal=True)
    spokenbasic("--no-mic", typed="YES\nSAVE\nYES\n")
    assert danish.read_bytes().decode("cp850").split("\r\n") == [
        *("REM spokenbasic dialect: standard", "REM Søren på Ærø", "5 CLS", "0010 FOR I=1 TO 2", ""),
        *("0020     PRINT -I", "0100 NEXT I", "\x1aold"),
    ]


@pytest.mark.parametrize("command", ["RENUMBER", "MOVE 2 TO 5", "INSERT AFTER 1 END"])
def test_renumbering_asks_first_where_a_number_may_stand_for_a_line(command):
    user = User()
    user.type("1 N=2", "2 IF ERL=N THEN END")
    assert "A number in line 2 may stand for a line" in user.type(command)
    assert user.listing == ["1 N=2", "2 IF ERL=N THEN END"]
    user.type("YES")
    assert user.listing[-1].endswith(" IF ERL=N THEN END") and not user.listing[-1].startswith("2 ")


def test_moving_a_line_mends_a_variable_that_holds_erl():
    user = User()
    user.type("1 L=ERL", "2 IF L=3 THEN END", "3 X=3", "MOVE 3 TO 4")
    assert user.listing == ["1 L=ERL", "2 IF L=4 THEN END", "4 X=3"]


def test_a_new_state_folder_and_all_in_it_are_private():
    spokenbasic("--no-mic", typed="10 END\nSAVE\n")
    spokenbasic("--no-mic", typed="NO\n10 END\nSAVE\n")
    paths = [state_folder(), *state_folder().rglob("*")]
    assert state_folder() / "declined.bas" in paths
    assert {(path.is_dir(), path.stat().st_mode & 0o777) for path in paths} == {(True, 0o700), (False, 0o600)}


def test_a_recording_with_no_speech_says_so(folder):
    write_audio(folder / "silence.wav", np.zeros(SAMPLE_RATE, np.float32))
    assert "silence.wav: no speech was found" in spokenbasic("--audio", "silence.wav").stderr
