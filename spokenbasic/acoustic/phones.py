"""The phone set of each language, in the order of the neural model's outputs."""

from spokenbasic.acoustic.segments import GAP

_ENGLISH = """AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T TH UH UW
V W Y Z ZH"""
# N is the moraic nasal and Q the first half of a doubled consonant. A long vowel is one phone,
# and a palatal consonant is the plain one followed by y.
_JAPANESE = "a i u e o N Q k g s z sh j t d ts ch n h f b p m y r w"

PHONE_SETS: dict[str, tuple[str, ...]] = {
    "en": (GAP, *_ENGLISH.split()),
    "ja": (GAP, *_JAPANESE.split()),
}
