import pytest

from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import AssumedEncodingWarning, DecodedText, decode, read_text

CLEAR = {
    "cp437": ["╔══╗", "café", "cafés", "┌──┬──┐", "░▒▓█", "Müller", "Größe", '╔═╗"\n20 PRINT "║A║'],
    "cp932": ["合計", "得点", "入力", "終了", "平均=", "ｺﾝﾆﾁﾊ", "もう一度", "範囲外"],
    "cp1252": ["café", "£5", "don’t", "Müller", "5€", "© 1985", "¿Qué?", "A – B"],
    "euc_jp": ["こんにちは"],
}


def listing(string):
    return f'10 PRINT "{string}"\n'


@pytest.mark.parametrize(("encoding", "string"), [(name, each) for name in CLEAR for each in CLEAR[name]])
def test_one_string_is_enough_to_tell_the_encoding(encoding, string):
    assert decode(listing(string).encode(encoding)) == DecodedText(listing(string), assumed=None)


@pytest.mark.parametrize(
    ("encoding", "string"),
    [
        ("cp437", "½"),
        ("cp1252", "É"),
        ("cp932", "年"),
        ("cp1251", "Привет"),
        ("mac_roman", "Größe"),
        ("gbk", "合计"),
    ],
)
def test_what_is_unclear_is_said_and_can_be_settled(encoding, string):
    data = listing(string).encode(encoding)
    assert decode(data).assumed
    assert decode(data, encoding) == DecodedText(listing(string), assumed=None)


@pytest.mark.parametrize("saved_as", ["utf-8", "utf-16"])
@pytest.mark.parametrize("given", ["cp437", "Shift_JIS", "latin-1"])
@pytest.mark.parametrize("string", ["╔══╗", "café", "合計", "½"])
def test_a_program_saved_in_unicode_is_still_read_with_its_old_encoding_given(saved_as, given, string):
    assert decode(listing(string).encode(saved_as), given).text == listing(string)


def test_a_given_encoding_settles_bytes_that_are_utf8_by_accident():
    assert decode(listing("╔╗").encode("cp437"), "cp437").text == listing("╔╗")


@pytest.mark.parametrize(
    ("encoding", "cause"),
    [("klingon", "not an encoding"), ("hex", "not an encoding"), ("ascii", "damaged ASCII text in line 2")],
)
def test_a_wrong_encoding_is_named(encoding, cause):
    with pytest.raises(SpokenBasicError, match=cause):
        decode(b"10 REM\n20 REM caf\x82", encoding)


def test_reading_a_file_warns_of_what_was_assumed(tmp_path):
    (tmp_path / "a.txt").write_bytes(b"\xc9 EY")
    with pytest.warns(AssumedEncodingWarning, match="a.txt: .* Windows-1252 was assumed"):
        assert read_text(tmp_path / "a.txt") == "É EY"
