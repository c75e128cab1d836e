import pytest

from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import MAX_BYTES, AssumedEncodingWarning, decode, decode_text, printable, read_text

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


@pytest.mark.parametrize(
    ("encoding", "string"),
    [
        ("cp1252", "Größe der Fläche"),
        ("cp1250", "Dziękuję, proszę"),
        ("cp1251", "Привет, мир"),
        ("cp437", "┌──┬──┐"),
        ("cp850", "Søren på Ærø"),
        ("cp852", "Příliš žluťoučký kůň"),
        ("cp866", "Привет, мир"),
        ("cp932", "\x1b[2Jもう一度\a"),
        ("euc_jp", "こんにちは"),
    ],
)
def test_the_usual_old_encodings_are_guessed_and_named(encoding, string, tmp_path):
    (tmp_path / "a.txt").write_bytes(f'10 PRINT "{string}"\r\n\x1a\0'.encode(encoding))
    with pytest.warns(AssumedEncodingWarning, match="a.txt: it is not in Unicode, and was read as (cp|euc)"):
        assert read_text(tmp_path / "a.txt") == f'10 PRINT "{string}"\n'


@pytest.mark.parametrize("saved_as", ["utf-8", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("given", ["cp437", "Shift_JIS"])
def test_unicode_is_read_as_such_whatever_is_given(saved_as, given):
    assert decode(TEXT.encode(saved_as), given).plain_text == TEXT


@pytest.mark.parametrize(
    ("encoding", "cause"),
    [("klingon", "not an encoding"), ("hex", "not an encoding"), ("ascii", "damaged ASCII text in line 2")],
)
def test_a_wrong_encoding_is_named(encoding, cause):
    with pytest.raises(SpokenBasicError, match=cause):
        decode(b"10 REM\n20 REM caf\x82", encoding)


def test_the_padding_of_a_dos_file_is_dropped():
    assert decode_text(b"10 END\r\n\x1a\x1a\0\0") == "10 END\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"RIFF\x24\x08\0\0WAVEfmt \x10\0\0\0\x01", "not a text file"),
        (bytes(100), "not a text file"),
        (TEXT.encode("utf-16")[:-1], "damaged UTF-16"),
        (TEXT.encode("utf-8-sig") + b"\xff", "damaged UTF-8 text in line 3"),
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
