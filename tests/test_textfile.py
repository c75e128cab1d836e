import pytest

from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import MAX_BYTES, decode_text, printable, read_text

TEXT = '10 PRINT "café – 5€"\n20 END\n'


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding_and_line_end_gives_the_same_text(encoding, line_end):
    assert decode_text(TEXT.replace("\n", line_end).encode(encoding)) == TEXT


def test_japanese_from_windows_is_recognised_by_its_kana():
    grammar = 'start: "ハイ" | "いいえ"  // 返事\n'
    assert decode_text(grammar.encode("cp932")) == grammar


def test_the_padding_of_a_dos_file_is_dropped():
    assert decode_text(b"10 END\r\n\x1a\x1a\0\0") == "10 END\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"RIFF\x24\x08\0\0WAVEfmt \x10\0\0\0\x01", "not a text file"),
        (bytes(100), "not a text file"),
        (TEXT.encode("utf-16")[:-1], "damaged UTF-16"),
        (TEXT.encode() + b"\xff", "damaged UTF-8 text in line 3"),
    ],
)
def test_a_file_that_is_not_text_is_named(data, cause, tmp_path):
    (tmp_path / "a.txt").write_bytes(data)
    with pytest.raises(SpokenBasicError, match=f"a.txt: {cause}"):
        read_text(tmp_path / "a.txt")


def test_a_missing_or_huge_file_is_named(tmp_path):
    with pytest.raises(SpokenBasicError, match="a.txt: no such file"):
        read_text(tmp_path / "a.txt")
    with open(tmp_path / "a.txt", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(SpokenBasicError, match="a.txt: larger than the limit"):
        read_text(tmp_path / "a.txt")


def test_control_characters_are_escaped_and_letters_are_not():
    assert printable("\x1b[2J\x9b\u202e\ré ハ\n") == "\\x1b[2J\\x9b\\u202e\\ré ハ\n"
