"""Text files as people save them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.basic import BasicError
from spokenbasic.basic.files import DataFiles, WorkingFolder
from spokenbasic.basic.files.reading import Reader

CLEAN = '"crème brûlée, grande",4.5\n"thé à la menthe",-2\n'
ROWS = [("crème brûlée, grande", 4.5), ("thé à la menthe", -2)]
SAVED = {
    "clean": CLEAN.encode(),
    "Notepad": CLEAN.rstrip().replace("\n", "\r\n").encode("utf-8-sig"),
    "old Mac": CLEAN.replace("\n", "\r").encode(),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "Windows": CLEAN.encode("cp1252"),
    "DOS": CLEAN.replace("\n", "\r\n").encode("cp437") + b"\x1a" + bytes(60),
    "all quoted": CLEAN.replace("4.5", '"4.5"').encode(),
    "typeset": CLEAN.replace("-2", "\N{MINUS SIGN}\N{FULLWIDTH DIGIT TWO}").encode(),
    "tabs": CLEAN.replace('",', '"\t').encode(),
    "spaced": CLEAN.replace('",', '" , ').replace("\n", "  \n").encode(),
}


@pytest.fixture
def warnings():
    return []


@pytest.fixture
def files(tmp_path, warnings):
    return DataFiles(WorkingFolder(tmp_path), warnings.append)


def rows_in(files):
    files.open_file("a.txt", "INPUT", 1.0, None)
    reader, rows = files.file_reader(1.0), []
    while not files.file_ended(1.0):
        rows.append((reader.string(), reader.number()))
    files.close_files()
    return rows


def append(files, text, ends_line=True):
    files.open_file("a.txt", "APPEND", 1.0, None)
    files.file_printer(1.0).text(text)
    if ends_line:
        files.file_printer(1.0).new_line()
    files.close_files()


@pytest.mark.parametrize("way", SAVED)
def test_a_file_reads_and_grows_the_same_however_it_was_saved(files, tmp_path, warnings, way):
    (tmp_path / "a.txt").write_bytes(SAVED[way])
    assert rows_in(files) == ROWS
    assert bool(warnings) == (way in ("Windows", "DOS"))
    append(files, '"café",3')
    assert rows_in(files) == [*ROWS, ("café", 3)]
    assert (tmp_path / "a.txt").read_bytes().startswith(SAVED[way].partition(b"\x1a")[0])


def test_blank_lines_at_the_end_are_no_records(files, tmp_path):
    (tmp_path / "a.txt").write_bytes(SAVED["clean"] + b"\n \n")
    assert rows_in(files) == ROWS


def test_a_line_that_the_program_left_open_is_continued(files, tmp_path):
    append(files, "a", ends_line=False)
    files.begin_run()
    append(files, "b", ends_line=False)
    append(files, "c")
    assert (tmp_path / "a.txt").read_bytes() == b"abc\r\n"


def test_a_character_that_the_files_encoding_lacks_is_refused(files, tmp_path):
    (tmp_path / "a.txt").write_bytes(SAVED["Windows"])
    with pytest.raises(BasicError, match="has no 茶; save it as UTF-8"):
        append(files, "茶")


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("tea,1\nitem,cost\nmilk,?\n", 'line 2: INPUT # needs a number, and takes "cost" for 0'),
        ('"tea";1,5\n', 'line 1: INPUT # needs a number, and takes ";1" for 0'),
        ("tea,1\r\n\r\nmilk,2\r\n", "line 2: INPUT # takes this blank line for a value"),
        ("Budget\n\n\n", 'line 2: INPUT # needs a number, and takes "" for 0'),
        ('"12"" pizza",1\n', "line 1: BASIC takes two quotes in a row"),
    ],
)
def test_what_basic_would_misread_silently_gives_one_warning(files, tmp_path, warnings, text, doubt):
    (tmp_path / "a.txt").write_text(text)
    files.open_file("a.txt", "INPUT", 1.0, None)
    while not files.file_ended(1.0):
        files.file_reader(1.0).string()
        if not files.file_ended(1.0):
            files.file_reader(1.0).number()
    assert len(warnings) == 1 and warnings[0].startswith(f'"a.txt", {doubt}')


def test_the_whole_of_a_file_is_as_long_as_lof_says(files, tmp_path):
    (tmp_path / "a.txt").write_bytes(CLEAN.encode("utf-16"))
    files.open_file("a.txt", "INPUT", 1.0, None)
    assert files.file_characters(files.file_length(1.0), 1.0) == CLEAN


@settings(derandomize=True, max_examples=200)
@given(st.text(' ,"\r\n\t\0a1.-&E', max_size=20), st.sampled_from(["string", "number", "line"]))
def test_every_read_moves_on_until_the_end(text, way):
    reader = Reader("a.txt", text, lambda cause: None)
    read = getattr(reader, way)
    with pytest.raises(BasicError) as raised:
        for _ in range(len(text) + 1):
            read()
    assert raised.value.code in (6, 62)
