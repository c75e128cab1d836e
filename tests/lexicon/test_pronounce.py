import random

import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.pronounce import PronunciationError, pronounce
from spokenbasic.training.dictionary.graphones import align

SAID_AS = {
    "TOTAL": "total",
    "XYZ": "x. y. z.",
    "CNT": "c. n. t.",
    "IDX": "i. d. x.",
    "DR": "d. r.",
    "X1": "x. one",
    "R2D2": "r. two d. two",
    "120": "one hundred twenty",
    "1250": "twelve fifty",
    "007": "oh oh seven",
    "1,000,019": "one million nineteen",
    "3.14": "three point one four",
    "21st": "twenty first",
    "40th": "fortieth",
    "N$": "n. dollar",
    "playerScore": "player score",
    "high_score": "high score",
    "left-over-bits": "left over bits",
    "good morning": "good morning",
    "HISCORE": "hi score",
    "XPOS": "x. pos",
    "Café": "cafe",
    "Ｓｕｍ": "sum",
    "can’t": "can't",
}


@pytest.mark.parametrize(("written", "said"), SAID_AS.items())
def test_written_forms(written, said):
    assert sum((pronunciations(word)[0] for word in said.split()), ()) in pronounce(written, "en")


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("zorp", "Z AO R P"),
        ("glimpy", "G L IH M P IY"),
        ("zorp's", "Z AO R P S"),
        ("blix's", "B L IH K S IH Z"),
    ],
)
def test_invented_words_go_by_rule(word, phones):
    assert pronounce(word, "en")[0] == tuple(phones.split())


def test_japanese_is_read_from_kana():
    assert pronounce("イチ ニ", "ja") == (("i", "ch", "i", "n", "i"),)


@pytest.mark.parametrize(
    ("word", "lang"),
    [("", "en"), ("?!", "en"), ("合計x", "en"), ("a" * 101, "en"), ("x", "ja"), ("ー", "ja"), ("a", "fr")],
)
def test_what_cannot_be_said_is_refused(word, lang):
    with pytest.raises(SpokenBasicError, match="cannot"):
        pronounce(word, lang)


def test_any_text_gives_english_phones_or_a_refusal():
    rng = random.Random(1)
    said = 0
    for _ in range(200):
        word = "".join(rng.choices("abcdefghijklmnopqrstuvwxyzQXS0189''-.,$ éß", k=rng.randint(1, 9)))
        try:
            variants = pronounce(word, "en")
        except PronunciationError:
            assert not any(map(str.isalnum, word))
            continue
        assert variants and all(phones and set(phones) <= set(PHONE_SETS["en"][1:]) for phones in variants)
        said += 1
    assert said > 150


def test_training_pairs_letters_with_their_phones():
    words = "back sack tack bat sat tab cab cat cats bats tax sax at ax".split()  # noqa: SIM905
    cuts = align([(word, pronunciations(word)[0]) for word in words])
    assert [("b", ("B",)), ("a", ("AE",)), ("ck", ("K",))] in cuts
    assert [("t", ("T",)), ("a", ("AE",)), ("x", ("K", "S"))] in cuts
