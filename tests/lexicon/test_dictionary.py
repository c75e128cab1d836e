import random

import numpy as np
import pytest

from spokenbasic.lexicon import dictionary
from spokenbasic.lexicon.dictionary import DICTIONARY, homophones, pronunciations
from spokenbasic.lexicon.tables import TableError, read_table


@pytest.fixture
def install(tmp_path, monkeypatch):
    def install(data):
        monkeypatch.setattr(dictionary, "DICTIONARY", tmp_path / "dictionary.txt")
        dictionary.DICTIONARY.write_bytes(data)
        dictionary._text.cache_clear()
        pronunciations.cache_clear()

    yield install
    dictionary._text.cache_clear()
    pronunciations.cache_clear()


def test_every_variant_in_any_case():
    assert pronunciations("The") == (("DH", "AH"), ("DH", "IY"))


@pytest.mark.parametrize("word", ["zorp", "", "!", "zzzzzz", "the\tDH", "#", "合計", "\ud800"])
def test_a_missing_word_has_none(word):
    assert pronunciations(word) == ()


def test_lines_anywhere_in_the_file_are_found_both_ways():
    lines = DICTIONARY.read_text(encoding="utf-8").splitlines()[1:]
    for line in [lines[0], lines[-1], *random.Random(1).sample(lines, 50)]:
        word, *phones = line.split()
        assert tuple(phones) in pronunciations(word)
        assert word in homophones(tuple(phones))


def test_homophones_come_commonest_first():
    assert homophones(("R", "AY", "T"))[:2] == ("right", "write")
    assert homophones(("Z", "AO", "R", "P")) == homophones(()) == ()


def test_a_windows_checkout_reads_the_same(install):
    install(DICTIONARY.read_bytes().replace(b"\n", b"\r\n"))
    assert pronunciations("sum") == (("S", "AH", "M"),)


def test_a_dictionary_of_another_version_is_refused_by_name(install):
    install(b"# spokenbasic dictionary, version 2\na\tAH\n")
    with pytest.raises(TableError, match="dictionary.txt.*version 1"):
        pronunciations("a")


def test_newer_and_damaged_tables_are_refused_by_name(tmp_path):
    path = tmp_path / "table.npz"
    np.savez(path, version=2)
    with pytest.raises(TableError, match="table.npz: format version 2"):
        read_table(path)
    path.write_bytes(path.read_bytes()[:50])
    with pytest.raises(TableError, match="table.npz: missing or damaged"):
        read_table(path)
