"""The phones of Japanese text written in kana."""

import re
import unicodedata

from spokenbasic.errors import SpokenBasicError

Phones = tuple[str, ...]

_VOWELS = "aiueo"
_ROWS = {
    "アイウエオ": "",
    "ァィゥェォ": "",
    "カキクケコ": "k",
    "ガギグゲゴ": "g",
    "サシスセソ": "s",
    "ザジズゼゾ": "z",
    "タチツテト": "t",
    "ダヂヅデド": "d",
    "ナニヌネノ": "n",
    "ハヒフヘホ": "h",
    "バビブベボ": "b",
    "パピプペポ": "p",
    "マミムメモ": "m",
    "ラリルレロ": "r",
}
_IRREGULAR = """シ:sh,i チ:ch,i ツ:ts,u フ:f,u ジ:j,i ヂ:j,i ヅ:z,u ヤ:y,a ユ:y,u ヨ:y,o ャ:y,a ュ:y,u ョ:y,o
ワ:w,a ヮ:w,a ヰ:i ヱ:e ヲ:o ン:N ッ:Q ヴ:b,u ヷ:b,a ヸ:b,i ヹ:b,e ヺ:b,o ヵ:k,a ヶ:k,e"""
_KANA: dict[str, Phones] = {
    kana: (consonant, vowel) if consonant else (vowel,)
    for row, consonant in _ROWS.items()
    for kana, vowel in zip(row, _VOWELS, strict=True)
} | {entry[0]: tuple(entry[2:].split(",")) for entry in _IRREGULAR.split()}

_LONG_MARK = "ー"
_PALATAL = ("sh", "ch", "j")
_GLIDES = {"i": "y", "u": "w"}
_TO_KATAKANA = {code: code + ord("ァ") - ord("ぁ") for code in range(ord("ぁ"), ord("ゖ") + 1)}
_MORA = re.compile(r"[^ンッー][ァィゥェォャュョヮ]|.", re.DOTALL)


class KanaError(SpokenBasicError):
    """Text that should be a reading holds something other than kana."""


def kana_to_phones(text: str) -> Phones:
    """The phones of hiragana or katakana, full or half width. A long vowel is one phone."""
    katakana = unicodedata.normalize("NFKC", text).translate(_TO_KATAKANA)
    for character in katakana:
        if character not in _KANA and character != _LONG_MARK:
            raise KanaError(f"cannot read {text!r}: {character!r} is not kana")
    phones: list[str] = []
    for mora in _MORA.findall(katakana.replace(_LONG_MARK, "")):
        sounds = _KANA[mora] if len(mora) == 1 else _contract(*mora)
        if not (phones and _lengthens(phones[-1], mora, sounds)):
            phones.extend(sounds)
    return tuple(phones)


def _lengthens(previous: str, mora: str, sounds: Phones) -> bool:
    return sounds == (previous,) or (previous == "o" and mora in ("ウ", "ゥ"))


def _contract(kana: str, small: str) -> Phones:
    """A kana with a small one after it, as in キャ, ファ and ウィ."""
    *onset, own_vowel = _KANA[kana]
    *glide, vowel = _KANA[small]
    if not glide:
        if vowel == own_vowel:
            return _KANA[kana]
        if own_vowel == "i" or kana in "ウクグ":
            glide = [_GLIDES[own_vowel]]
        elif own_vowel != "u" and kana not in "テデトド":
            return (*_KANA[kana], *([] if own_vowel + vowel == "ou" else [vowel]))
    if onset and (onset[-1] in glide or (onset[-1] in _PALATAL and glide == ["y"])):
        glide = []
    return (*onset, *glide, vowel)
