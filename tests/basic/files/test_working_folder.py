"""What a program may reach, and what can be had back."""

import os
import random

import pytest

from spokenbasic.basic import BasicError
from spokenbasic.basic.files import DataFiles, WorkingFolder, folder, keeping


@pytest.fixture
def work(tmp_path):
    (tmp_path / "work").mkdir()
    return tmp_path / "work"


@pytest.fixture
def files(work):
    return DataFiles(WorkingFolder(work))


def write(files, name, text, mode="OUTPUT"):
    files.open_file(name, mode, 1.0, None)
    files.file_printer(1.0).text(text)
    files.close_files()


def read(files, name):
    files.open_file(name, "INPUT", 1.0, None)
    line = files.file_reader(1.0).line()
    files.close_files()
    return line


def failure(action, *arguments):
    with pytest.raises(BasicError) as caught:
        action(*arguments)
    return caught.value


def everything_in(root):
    return {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}


def test_names_are_read_as_dos_reads_them(files, work):
    (work / "Data").mkdir()
    (work / "Data" / "Scores.txt").write_text("12")
    for name in ("DATA\\SCORES.TXT", ".\\data/scores.txt  ", "data\\..\\DATA\\scores.txt."):
        assert read(files, name) == "12"
    write(files, "DATA\\SCORES.TXT", "13")
    assert everything_in(work / "Data") == {work / "Data" / "Scores.txt": b"13"}


def test_a_name_that_fits_two_files_is_refused(files, work):
    (work / "a.txt").write_text("small")
    (work / "A.txt").write_text("large")
    if len(os.listdir(work)) == 1:
        pytest.skip("this file system has no letter case")
    assert read(files, "a.txt") == "small"
    assert "A.txt or a.txt" in failure(read, files, "A.TXT").cause


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("../outside.txt", 70), ("..\\outside.txt", 70), ("sub/../../outside.txt", 70), ("out.txt", 70),
        ("up/outside.txt", 70), ("up/new.txt", 70), ("dangling.txt", 70), (".hidden", 70),
        (".git/config", 70), ("sub/.new", 70), ("to-hidden.txt", 70),
        ("C:\\outside.txt", 76), ("\\outside.txt", 76), ("none/a.txt", 76), ("sub", 75), ("loop", 75),
        ("", 64), ("a\0b", 64), ("a.txt:stream", 64), ("...", 64), ("x" * 300, 64),
        ("LPT1:", 68), ("COM1:9600,N,8,1", 68), ("sub/nul.txt", 68),
    ],
)  # fmt: skip
def test_what_is_out_of_reach_is_neither_read_nor_changed(files, work, tmp_path, name, code):
    (tmp_path / "outside.txt").write_text("secret")
    (work / "sub").mkdir()
    (work / ".git").mkdir()
    for each in (".hidden", ".git/config", "plain.txt"):
        (work / each).write_text("text")
    links = {
        "out.txt": "../outside.txt",
        "up": "..",
        "dangling.txt": "../new.txt",
        "to-hidden.txt": ".hidden",
    }
    for link, target in (links | {"loop": "loop"}).items():
        (work / link).symlink_to(target)
    before = everything_in(tmp_path)
    errors = [failure(files.open_file, name, mode, 1.0, None) for mode in "IOARB"]
    errors += [failure(files.kill_files, name), failure(files.rename_file, name, "b.txt")]
    errors.append(failure(files.rename_file, "plain.txt", name))
    assert {error.code for error in errors} == {code}
    assert everything_in(tmp_path) == before


@pytest.mark.parametrize("name", ["game.bas", "GAME.BAS", "game.bas.", "game.bas ", "link.txt", "locked.txt"])
def test_a_program_or_a_read_only_file_is_read_and_never_changed(files, work, name):
    for each in ("game.bas", "locked.txt", "plain.txt"):
        (work / each).write_text("10 END")
    (work / "link.txt").symlink_to("game.bas")
    (work / "locked.txt").chmod(0o444)
    before = everything_in(work)
    assert read(files, name) == "10 END"
    files.open_file(name, "BINARY", 2.0, None)
    errors = [failure(files.put_values, 2.0, None, ("%",), [1.0])]
    files.close_files()
    errors += [failure(write, files, name, "x", mode) for mode in "OA"]
    errors += [failure(files.kill_files, name), failure(files.rename_file, name, "b.txt")]
    errors += [failure(files.rename_file, "plain.txt", "new.bas"), failure(write, files, "new.bas", "x")]
    assert {error.code for error in errors} == {70}
    assert everything_in(work) == before


def test_a_pipe_is_refused_without_waiting(files, work):
    os.mkfifo(work / "pipe")
    assert "not a plain file" in failure(read, files, "pipe").cause


def test_a_pattern_kills_only_data_files_and_all_come_back_together(files, work):
    for name in ("a.txt", "NOTES", "game.bas", ".hidden"):
        (work / name).write_text(name)
    (work / "sub").mkdir()
    assert files.file_listing(None) == ("NOTES", "a.txt", "game.bas", "sub/")
    files.kill_files("*.*")
    assert files.file_listing(None) == ("game.bas", "sub/") and (work / ".hidden").exists()
    assert files.restore() == ("NOTES", "a.txt")
    assert (work / "a.txt").read_text() == "a.txt"


def test_an_emptied_file_comes_back_after_further_faulty_runs(files, work):
    (work / "budget.txt").write_text("rent")
    (work / "budget.txt").chmod(0o600)
    for _ in range(30):
        files.begin_run()
        files.open_file("BUDGET.TXT", "OUTPUT", 1.0, None)
    assert (work / "budget.txt").read_text() == ""
    assert files.restore("Budget") == ("budget.txt",)
    assert read(files, "budget.txt") == "rent"
    assert {path.stat().st_mode & 0o777 for path in everything_in(work)} == {0o600}


def test_restoring_again_goes_further_back_and_then_round(files, work):
    for text in ("one", "two", "six"):
        files.begin_run()
        write(files, "a.txt", "draft")
        write(files, "a.txt", text)
    later = DataFiles(WorkingFolder(work))
    assert [later.restore() and read(later, "a.txt") for _ in range(4)] == ["two", "one", "six", "two"]


def test_a_file_that_was_made_again_in_another_letter_case_has_one_history(files, work):
    (work / "Budget.txt").write_text("old")
    files.kill_files("BUDGET.TXT")
    write(files, "BUDGET.TXT", "new")
    assert [files.restore() and read(files, "budget.txt") for _ in range(3)] == ["old", "new", "old"]


def test_a_record_that_was_written_over_comes_back(files, work):
    (work / "a.dat").write_bytes(b"abcd")
    files.open_file("a.dat", "RANDOM", 1.0, 2.0)
    files.put_values(1.0, 1.0, (2,), ["xy"])
    files.restore()
    assert (work / "a.dat").read_bytes() == b"abcd"
    assert failure(files.file_length, 1.0).code == 52


def test_a_file_is_kept_when_killed_after_its_run_or_under_a_new_name(files, work):
    files.make_folder("sub")
    write(files, "sub/a.txt", "made")
    files.pause()
    files.rename_file("sub/a.txt", "sub/b.txt")
    files.kill_files("sub/b.txt")
    files.remove_folder("sub")
    assert files.restore() == ("sub/b.txt",)
    assert read(files, "sub/b.txt") == "made"


def test_restoring_says_what_there_is(files, work):
    assert "no program has emptied" in failure(files.restore).cause
    for name in ("a.txt", "a.dat"):
        (work / name).write_text("x")
        files.kill_files(name)
    assert "a.dat or a.txt" in failure(files.restore, "a").cause
    assert "only these are kept: a.dat, a.txt" in failure(files.restore, "../b").cause


def test_a_file_is_not_emptied_if_no_copy_can_be_kept(files, work, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (work / keeping.FOLDER_NAME).symlink_to(tmp_path / "elsewhere")
    (work / "a.txt").write_text("rent")
    assert "left as it was" in failure(write, files, "a.txt", "x").cause
    assert everything_in(tmp_path) == {work / "a.txt": b"rent"}


def test_only_so_many_versions_are_kept(files, work):
    for number in range(keeping.KEPT_VERSIONS + 5):
        files.begin_run()
        write(files, "a.txt", str(number))
    assert len(everything_in(work / keeping.FOLDER_NAME)) == keeping.KEPT_VERSIONS


def test_a_file_that_grows_without_end_stops_at_the_limit(files, work):
    files.open_file("a.txt", "OUTPUT", 1.0, None)
    for _ in range(2**10):
        files.file_printer(1.0).text("x" * 2**14)
    error = failure(files.file_printer(1.0).new_line)
    assert error.code == 61 and "16 MB" in error.cause
    files.open_file("b.dat", "RANDOM", 2.0, None)
    assert failure(files.put_record, 2.0, 1e9).code == 61
    files.close_files()
    assert [(work / name).stat().st_size for name in ("a.txt", "b.dat")] == [2**24, 0]


def test_a_run_cannot_fill_the_folder(files, monkeypatch):
    monkeypatch.setattr(folder, "MAX_NEW_NAMES", 3)
    monkeypatch.setattr(folder, "MAX_GROWTH_BYTES", 10)
    for name in "abcabc":
        write(files, name, "123")
    assert failure(write, files, "d", "").code == 67
    assert failure(write, files, "a", "12345").code == 61


@pytest.mark.parametrize("seed", range(20))
def test_whatever_a_run_does_nothing_that_was_there_is_gone(files, work, seed):
    chance, names = random.Random(seed), ["a", "b", "c", "d"]
    for name in names[:3]:
        (work / name).write_text(f"first {name}")
    for _ in range(15):
        name = chance.choice(names)
        try:
            match chance.choice("OABKN"):
                case "K":
                    files.kill_files(name)
                case "N":
                    files.rename_file(name, chance.choice(names))
                case mode:
                    write(files, name, "new", mode)
        except BasicError as error:
            assert error.code in (53, 58)
    left = b" ".join(everything_in(work).values())
    assert all(f"first {name}".encode() in left for name in names[:3])
