import random
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from spokenbasic.editor.storage.journal import find_orphan
from spokenbasic.editor.storage.state import journal_folder, state_folder
from tests.session.rig import COMMAND
from tests.session.scripted import GW_REMARK, User, spokenbasic


def journals():
    return set(journal_folder().glob("*.jsonl"))


def leave_unsaved(*lines):
    earlier = journals()
    user = User(keeps_journal=True)
    user.type(*lines)
    user.session.close(keep_journal=True)
    return next(iter(journals() - earlier), None)


@pytest.mark.parametrize("seed", range(4))
def test_kill_9_at_a_random_moment_loses_no_line_and_tears_no_file(folder, seed):
    lines = [f"{number} PRINT {number}" for number in range(1, 400)]
    script = "".join(
        f"{line}\n{'SAVE a' if n % 7 == 0 else ''}\nLIST {n}\n" for n, line in enumerate(lines, 1)
    )
    chance, pipe = random.Random(seed), subprocess.PIPE
    with subprocess.Popen([*COMMAND, "--no-mic"], stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as repl:
        repl.stdin.write(script.encode())
        repl.stdin.flush()
        shown = [repl.stdout.readline() for _ in range(chance.randint(8, 100))]
        time.sleep(chance.random() / 50)
        repl.kill()
        shown += repl.stdout.readlines()
    saved = (folder / "a.bas").read_text().removeprefix(GW_REMARK).splitlines()
    assert saved == lines[: len(saved)] and len(saved) % 7 == 0
    restored = spokenbasic("--no-mic", typed="YES\nLIST\n").stdout.splitlines()
    assert restored == lines[: len(restored)]
    assert max(len(restored), len(saved)) >= len(shown)


def test_work_is_offered_back_with_its_name_and_then_no_more(folder):
    leave_unsaved("10 REM", "SAVE a", "20 END", "30 STOP", "30")
    done = spokenbasic("--no-mic", typed="yes\nSAVE b\nLIST\n")
    assert "2 lines of a.bas. Restore it?" in done.stderr
    assert done.stdout == "10 REM\n20 END\n"
    assert list(journal_folder().iterdir()) == []


def test_an_offer_that_is_ignored_is_made_again_and_one_declined_leaves_a_copy():
    leave_unsaved("10 END")
    assert spokenbasic("--no-mic", typed="PRINT 1\n").stdout == " 1 \n"
    assert "A copy is in" in spokenbasic("--no-mic", typed="no\n").stderr
    assert (state_folder() / "declined.bas").read_text() == GW_REMARK + "10 END\n"
    assert find_orphan(journal_folder()) == (None, [])


def test_each_program_that_is_declined_keeps_a_copy_of_its_own():
    state_folder().mkdir()
    (state_folder() / "declined.bas").write_text("1 REM\n")
    for number in (2, 3):
        leave_unsaved(f"{number} REM")
        assert f"declined-{number}.bas" in spokenbasic("--no-mic", typed="no\n").stderr
    assert sorted(path.read_text() for path in state_folder().glob("*.bas")) == [
        "1 REM\n",
        GW_REMARK + "2 REM\n",
        GW_REMARK + "3 REM\n",
    ]


def test_a_living_repls_work_is_not_offered_to_another():
    user = User(keeps_journal=True)
    user.type("10 END")
    assert "Restore" not in spokenbasic("--no-mic", typed="10 REM\n").stderr
    user.session.close(keep_journal=True)
    assert find_orphan(journal_folder())[0].program.to_text() == "10 END\n"


@pytest.mark.parametrize("ending", [["SAVE a"], ["UNDO"], ["BYE", "YES"]])
def test_nothing_is_offered_when_nothing_was_lost(ending):
    leave_unsaved("10 END", *ending)
    assert list(journal_folder().iterdir()) == []


def test_a_journal_cut_anywhere_in_its_last_change_gives_the_program_before_it():
    path = leave_unsaved("10 REM", "20 END")
    whole = path.read_bytes()
    for cut in range(whole.index(b"\n"), len(whole) - 1):
        path.write_bytes(whole[:cut])
        orphan, _ = find_orphan(journal_folder())
        assert orphan.program.to_text() == "10 REM\n"
        orphan.journal.release()


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-16", "\r\n"), ("utf-8-sig", "\r")])
def test_a_journal_that_an_editor_has_saved_again_is_whole(encoding, line_end):
    path = leave_unsaved("10 REM", "20 END", "10")
    path.write_bytes(path.read_text().replace("\n", line_end).encode(encoding))
    orphan, faults = find_orphan(journal_folder())
    assert (orphan.program.to_text(), faults) == ("20 END\n", [])


def test_damage_within_a_journal_is_named_and_the_rest_is_offered():
    path = leave_unsaved("10 REM", "20 STOP", "30 END")
    path.write_bytes(path.read_bytes().replace(b"STOP", bytes(4)))
    orphan, [fault] = find_orphan(journal_folder())
    assert orphan.program.to_text() == "10 REM\n30 END\n"
    assert f"{path}: line 2 is damaged" in fault


def test_the_journal_follows_any_sequence_of_edits():
    user, chance = User(keeps_journal=True), random.Random(1)
    edits = [
        "{} GOTO 10",
        "{} END",
        "{} REM",
        "{}",
        "UNDO",
        "REDO",
        "RENUMBER",
        "DELETE {}-40",
        "CHANGE 10 TO {}",
    ]
    for _ in range(20):
        user.type(*(chance.choice(edits).format(chance.randrange(10, 70, 5)) for _ in range(10)), "5 REM")
        copy = Path(shutil.copy(*journals(), "copy.jsonl"))
        orphan, _ = find_orphan(copy.parent)
        assert orphan.program.to_text().splitlines() == user.listing
        orphan.journal.discard()


def test_a_newer_journal_is_named_and_left_alone():
    path = leave_unsaved("10 END")
    path.write_text(path.read_text().replace('"version": 3', '"version": 4'))
    orphan, faults = find_orphan(journal_folder())
    assert orphan is None and "version 4" in faults[0] and path.exists()
