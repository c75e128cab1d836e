"""The shapes of the letters. Frames, blocks and accents are built from their names in Unicode."""

import unicodedata
from functools import cache, lru_cache

from spokenbasic.basic.graphics.modes import LETTER_WIDTH

# A character, then its eight rows of five dots from the top, each a digit in base 32.
_SHAPES = """
!44444040 "aaa00000 #aavavaa0 $4fke5u40 %op248j30 &cik8lid0 '44800000 (24888420 )84222480 *04lel400
+044v4400 ,00000448 -000v0000 .00000cc0 /11248gg0 0ehjlphe0 14c4444e0 2eh1248v0 3u11e11u0 426aiv220
5vgu11he0 668guhhe0 7v1248880 8ehhehhe0 9ehhf12c0 :0cc0cc00 ;0cc0c480 <248g8420 =00v0v000 >84212480
?eh124040 @ehnlnge0 A4ahhvhh0 Buhhuhhu0 Cehggghe0 Dsihhhis0 Evgguggv0 Fvgguggg0 Gehgnhhf0 Hhhhvhhh0
Ie44444e0 J72222ic0 Khikokih0 Lggggggv0 Mhrllhhh0 Nhpljhhh0 Oehhhhhe0 Puhhuggg0 Qehhhlid0 Ruhhukih0
Sfgge11u0 Tv4444440 Uhhhhhhe0 Vhhhhaa40 Whhhllrh0 Xhha4ahh0 Yhha44440 Zv1248gv0 [e88888e0 \\gg842110
]e22222e0 ^4ah00000 _0000000v `84200000 a00e1fhf0 bgguhhhu0 c00fgggf0 d11fhhhf0 e00ehvge0 f698s8880
g00fhhf1e hgguhhhh0 i40c444e0 j206222ic kggikoki0 lc44444e0 m00qllll0 n00uhhhh0 o00ehhhe0 p00uhhugg
q00fhhf11 r00mpggg0 s00fge1u0 t88s88960 u00hhhhf0 v00hhha40 w00hhlla0 x00ha4ah0 y00hhhf1e z00v248v0
{34484430 |44444440 }o44244o0 ~008l2000 ☺0a00he00 ☻evlvhre0 ♥0avvve40 ♦04eve400 ♣ee4vv4e0 ♠4evvv4e0
♫f999rr00 ☼4lerel40 ►gosusog0 ◄137f7310 ↕4el4le40 ‼aaaaa0a0 ¶ftt55550 §egehe1e0 ▬0000vv00 ↨4e444e4v
↑4el44440 ↓4444le40 →042v2400 ←048v8400 ▲044eevv0 ▼0vvee440 •00eee000 ∙000cc000 ·00040000 °cic00000
■00eeee00 ±44v440v0 ÷040v0400 ≥842480v0 ≤248420v0 ≈0dm0dm00 ≡0v0v0v00 √3222ia40 ²c248e000 ⁿcaaa0000
£698s88v0 ¢4fkkf400 ¥hav4v440 ¿4048ghe0 ¡40444440 «05aka500 »0ka5ak00 ¬000v1100 ⌐000vgg00 ßciikihm0
α00diiid0 π00vaaa90 µ00iiitgg Σvg848gv0 Ωehhhaar0 ∞00ala000 ½ggg61270 ¼ggg55710 æ00q5fkb0 Æfkkvkkn0
₧okoinij0 ƒ254e44k8 ªeie0u000 ºcic0u000 Γvhggggg0 σ00fiiic0 τ00v44520 Φ4ellle40 Θehhvhhe0 δ684ehhe0
φ04elle40 ε00egsge0 ∩0ehhhhh0 ⌠25444444 ⌡444444k8
"""
_ROWS = {each[0]: [int(digit, 32) << 2 for digit in each[1:]] for each in _SHAPES.split()} | {" ": [0] * 8}
_UNKNOWN = [0x7C, *[0x44] * 5, 0x7C, 0]
_ACCENTS = {"\u0300": 0x20, "\u0301": 0x08, "\u0302": 0x38, "\u0303": 0x7C, "\u0308": 0x28, "\u030a": 0x10}
_BLOCKS = {
    "█": [0xFF] * 8, "▀": [0xFF] * 4 + [0] * 4, "▄": [0] * 4 + [0xFF] * 4, "▌": [0xF0] * 8, "▐": [0x0F] * 8,
    "░": [0x88, 0x22] * 4, "▒": [0xAA, 0x55] * 4, "▓": [0xEE, 0xBB] * 4, "\xa0": [0] * 8,
}  # fmt: skip
_SIDES = {"VERTICAL": ("UP", "DOWN"), "HORIZONTAL": ("LEFT", "RIGHT")}


@lru_cache(maxsize=4096)
def letter(char: str, height: int, color: int) -> tuple[bytes, ...]:
    """Its rows of pixels, on colour 0."""
    rows = [bytes(color * (row >> 7 - x & 1) for x in range(LETTER_WIDTH)) for row in _shape(char)]
    return tuple(rows[(2 * y + 1) * len(rows) // (2 * height)] for y in range(height))


def _shape(char: str) -> list[int]:
    if rows := _ROWS.get(char) or _BLOCKS.get(char):
        return rows
    if "─" <= char <= "╬":
        return _frame(char)
    base, *marks = list(unicodedata.normalize("NFD", char))
    if base not in _ROWS or not marks:
        return _UNKNOWN
    if marks[0] not in _ACCENTS:
        return [*_ROWS[base][:7], 0x10]
    rows = _ROWS[base]
    return [_ACCENTS[marks[0]], 0, *(rows[2:] if base.islower() else [rows[0], *rows[2:4], *rows[5:]])]


@cache
def _frame(char: str) -> list[int]:
    """By a name such as BOX DRAWINGS DOWN SINGLE AND LEFT DOUBLE."""
    name, rows = unicodedata.name(char).removeprefix("BOX DRAWINGS "), [0] * 8
    for part in name.split(" AND "):
        lanes = (2, 4) if "DOUBLE" in part or name.startswith("DOUBLE") else (3,)
        for side in (each for word in part.split() for each in _SIDES.get(word, (word,))):
            for lane in lanes:
                for step in range(4) if side in ("UP", "LEFT") else range(3, 8):
                    if side in _SIDES["VERTICAL"]:
                        rows[step] |= 0x80 >> lane
                    elif side in _SIDES["HORIZONTAL"]:
                        rows[lane] |= 0x80 >> step
    return rows
