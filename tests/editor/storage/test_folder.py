import codecs
import os
import signal

import pytest

from tests.session.scripted import GW_REMARK, User, spokenbasic


def test_a_spoken_name_saves_in_lower_case_and_loads_in_any(folder):
    user = User()
    user.type("10 END")
    assert "Saved 1 line in game.bas" in user.say('SAVE "GAME"')
    (folder / "game.bas").rename(folder / "Game.BAS")
    other = User()
    other.say('LOAD "GAME"')
    assert other.listing == [GW_REMARK.strip(), "10 END"]


def test_saving_ones_own_file_again_asks_nothing(folder):
    User().type("10 END", "SAVE a", "5 REM", "SAVE")
    assert (folder / "a.bas").read_text() == GW_REMARK + "5 REM\n10 END\n"
    assert os.listdir(folder) == ["a.bas"]


def test_two_repls_ask_before_writing_over_each_other(folder):
    one, other = User(), User()
    one.type("10 REM ONE", "SAVE a")
    assert "Overwrite it?" in other.type("10 REM OTHER", "SAVE a")
    assert (folder / "a.bas").read_text() == GW_REMARK + "10 REM ONE\n"
    other.type("YES")
    assert "Overwrite it?" in one.type("20 END", "SAVE", "NO")
    assert (folder / "a.bas").read_text() == GW_REMARK + "10 REM OTHER\n"


def test_after_new_the_old_file_is_not_the_programs_own(folder):
    assert "no name" in User().type("10 END", "SAVE a", "NEW", "10 REM", "SAVE")


@pytest.mark.parametrize("going_back", [["UNDO"], ["UNDO", "UNDO", "REDO"], ["CHOOSE 2"]])
def test_taking_back_an_edit_does_not_take_back_the_files_name(folder, going_back):
    (folder / "orig.bas").write_text("10 REM\n")
    user = User()
    user.type('LOAD "orig"', "20 STOP")
    user.say("30 END", 0.6, ["13 END"])
    user.type('SAVE "copy"', *going_back)
    assert user.type("SAVE") == f"Saved {len(user.listing)} lines in copy.bas.\n"
    assert (folder / "copy.bas").read_text().splitlines() == user.listing
    assert (folder / "orig.bas").read_text() == "10 REM\n"


def test_a_first_name_outlasts_undo():
    assert "in a.bas" in User().type("10 REM", "20 END", "SAVE a", "UNDO", "SAVE").splitlines()[-1]


@pytest.mark.parametrize("command", ["NEW", "LOAD b"])
def test_undoing_load_or_new_brings_back_the_file_and_redo_leaves_it_again(folder, command):
    (folder / "b.bas").write_text("5 REM B\n")
    user = User()
    user.type("10 REM", "SAVE a", command, "20 END", "SAVE c", "UNDO", "UNDO")
    assert not user.session.state.unsaved
    assert user.type("SAVE") == "Saved 1 line in a.bas.\n"
    user.type("REDO", "REDO")
    assert user.type("30 END", "SAVE").endswith("in c.bas.\n")


@pytest.mark.parametrize("command", ["NEW", "LOAD b"])
def test_another_program_does_not_overwrite_the_last_ones_file_unasked(folder, command):
    (folder / "b.bas").write_text("5 REM B\n")
    user = User()
    assert "Overwrite it?" in user.type("10 REM A", "SAVE a", command, "20 END", "SAVE a")
    assert (folder / "a.bas").read_text() == GW_REMARK + "10 REM A\n"
    user.type("YES", "UNDO", "UNDO")
    assert user.listing == ["10 REM A"] and user.session.state.unsaved
    assert "Overwrite it?" in user.type("SAVE")


@pytest.mark.parametrize(
    "name", ["../out", "{parent}/out", "link/out", "link/../link/out", ".", "..", "a\x00b"]
)
def test_a_name_stays_inside_the_working_folder(folder, name):
    (folder / "link").symlink_to(folder.parent)
    before = sorted(folder.parent.rglob("*"))
    assert "was not saved" in User().type("10 END", f'SAVE "{name.format(parent=folder.parent)}"')
    assert sorted(folder.parent.rglob("*")) == before


def test_the_command_lines_program_is_saved_where_it_came_from(folder):
    program = folder.parent / "Elsewhere.bas"
    program.write_bytes(codecs.BOM_UTF16_LE + "20 END\r\n".encode("utf-16-le"))
    spokenbasic(program, "--no-mic", typed="10 REM\nSAVE\n")
    assert program.read_bytes() == codecs.BOM_UTF16_LE + "10 REM\r\n20 END\r\n".encode("utf-16-le")


@pytest.mark.parametrize(("content", "cause"), [(None, "no such file"), (b"\xff\x7a\x12\x00", "tokenised")])
def test_a_failed_load_names_the_cause_and_keeps_the_program(folder, content, cause):
    if content:
        (folder / "bad.bas").write_bytes(content)
    user = User()
    shown = user.type("10 END", "LOAD bad", "YES")
    assert "bad.bas" in shown and cause in shown
    assert user.listing == ["10 END"]


def test_a_full_disk_is_reported_and_loses_neither_the_file_nor_the_program(folder):
    resource = pytest.importorskip("resource")

    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    (folder / "a.bas").write_text("10 PRINT 1\n")
    typed = f"20 REM {'X' * 500}\nSAVE\nRUN\nLIST 20\n"
    done = spokenbasic("a.bas", "--no-mic", "--record", "session", typed=typed, preexec_fn=fill_disk)
    assert "a.bas was not saved: file too large" in done.stderr
    assert "A crash would lose unsaved work" in done.stderr
    assert "Recording has stopped" in done.stderr
    assert done.stdout.startswith(" 1 \n20 REM XXX")
    assert (folder / "a.bas").read_text() == "10 PRINT 1\n"
    assert sorted(os.listdir(folder)) == ["a.bas", "session"]
