import random

import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.kana import KanaError, kana_to_phones

READINGS = {
    "プリント": "p u r i N t o",
    "ぷりんと": "p u r i N t o",
    "ﾌﾟﾘﾝﾄ": "p u r i N t o",
    "か\u3099": "g a",
    "ゴートゥー": "g o t u",
    "とうきょう": "t o k y o",
    "おおきい": "o k i",
    "えいが": "e i g a",
    "インプット": "i N p u Q t o",
    "しちつふ": "sh i ch i ts u f u",
    "ジヂズヅヲ": "j i j i z u z u o",
    "しゃちゅじょ": "sh a ch u j o",
    "シェチェジェイェ": "sh e ch e j e y e",
    "ヴァヴ": "b a b u",
    "ティディデュ": "t i d i d y u",
    "ファフュツォ": "f a f y u ts o",
    "ウィウォクォ": "w i w o k w o",
    "ねぇ": "n e",
    "そぅ": "s o",
    "": "",
}


@pytest.mark.parametrize(("kana", "phones"), READINGS.items())
def test_reading(kana, phones):
    assert kana_to_phones(kana) == tuple(phones.split())


@pytest.mark.parametrize("text", ["合計", "abc", "あ い", "あ\n", "1"])
def test_anything_but_kana_is_refused(text):
    with pytest.raises(KanaError, match="is not kana"):
        kana_to_phones(text)


def test_any_run_of_kana_gives_only_japanese_phones():
    kana = [chr(code) for code in range(ord("ァ"), ord("ヺ") + 1)] + ["ー"]
    rng = random.Random(1)
    for _ in range(500):
        phones = kana_to_phones("".join(rng.choices(kana, k=6)))
        assert set(phones) <= set(PHONE_SETS["ja"][1:])
