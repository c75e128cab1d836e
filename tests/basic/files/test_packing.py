"""Numbers as bytes. The known bytes are IEEE 754's, and those that PC-BASIC gives."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.basic import BasicError
from spokenbasic.basic.files.packing import Packer

QBASIC, GW = Packer("cp437", is_qbasic=True), Packer("cp437", is_qbasic=False)


@pytest.mark.parametrize(
    ("packer", "kind", "value", "data"),
    [
        (QBASIC, "I", -2, "feff"),
        (QBASIC, "L", 65536, "00000100"),
        (QBASIC, "S", 0.1, "cdcccc3d"),
        (QBASIC, "D", -2, "00000000000000c0"),
        (QBASIC, "SMBF", 1, "00000081"),
        (GW, "S", -0.1, "cdcccc7d"),
        (GW, "S", 0, "00000000"),
        (GW, "D", 10, "0000000000002084"),
    ],
)
def test_a_number_has_the_bytes_that_a_pc_gives_it(packer, kind, value, data):
    text = packer.make(kind, float(value))
    assert text.encode("cp437").hex() == data
    assert packer.convert(kind, text) == value


@settings(derandomize=True, max_examples=200)
@given(st.integers(-999_999, 999_999), st.integers(-30, 30), st.sampled_from(["S", "D", "SMBF", "DMBF"]))
def test_a_number_of_six_digits_comes_back_as_it_was(digits, exponent, kind):
    value = float(f"{digits}e{exponent}")
    assert QBASIC.convert(kind, QBASIC.make(kind, value)) == value


@settings(derandomize=True, max_examples=200)
@given(st.binary(min_size=8, max_size=8) | st.sampled_from([b"\xff" * 8, b"\xff\xff\x7f\x7f" * 2]))
def test_any_bytes_give_a_number_or_a_basic_error(data):
    for kind in ("I", "L", "S", "D", "SMBF", "DMBF"):
        try:
            assert abs(QBASIC.convert(kind, data.decode("cp437"))) < float("inf")
        except BasicError as error:
            assert error.code == 6


@pytest.mark.parametrize(("kind", "value"), [("I", 32767.6), ("L", 2.0**31), ("S", 1e39), ("SMBF", 2e38)])
def test_a_number_that_does_not_fit_overflows(kind, value):
    with pytest.raises(BasicError, match="overflow"):
        QBASIC.make(kind, value)


def test_a_character_without_a_byte_is_refused_and_not_changed():
    assert QBASIC.pack((4,), ["café"], counts_strings=True) == b"caf\x82"
    with pytest.raises(BasicError, match="none for €"):
        QBASIC.pack((4,), ["5 €"], counts_strings=True)
