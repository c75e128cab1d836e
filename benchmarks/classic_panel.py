"""Four synthetic Japanese voices, and the program of 36 statements that they read."""

import re
import subprocess
import tempfile
import zlib
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from pathlib import Path
from random import Random

import numpy as np
import soxr

from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio, write_audio

Words = Sequence[str]

# Sorts a list, then prints its mean and its spread.
PROGRAM = """\
10 DIM X(50),Y(9)
20 INPUT Z
30 IF Z<1 THEN 20
40 IF Z>50 THEN 20
50 FOR XY=1 TO Z
60 INPUT X(XY)
70 NEXT XY
80 GOSUB 300
90 LET Y(1)=0
100 LET Y(2)=0
110 FOR XY=1 TO Z STEP 1
120 LET Y(1)=Y(1)+X(XY)
130 LET Y(2)=Y(2)+X(XY)^2
140 NEXT XY
150 LET YX=Y(1)/Z
160 LET YZ=Y(2)/Z-YX*YX
170 IF YZ<1E-6 THEN 190
180 PRINT "Y=",YX,YZ^0.5
190 PRINT X(1),X(Z)
200 INPUT ZZ
210 IF ZZ<>0 THEN 20
220 STOP
300 LET ZX=0
310 FOR XZ=2 TO Z
320 IF X(XZ-1)>X(XZ) THEN 340
330 GOTO 380
340 LET ZY=X(XZ)
350 LET X(XZ)=X(XZ-1)
360 LET X(XZ-1)=ZY
370 LET ZX=ZX+1
380 NEXT XZ
390 IF ZX>0 THEN 300
400 RETURN
987 END
LIST
RUN""".splitlines()

_TABLE_1 = """
0 ゼロ   1 イチ   2 ニ   3 サン   4 ヨン   5 ゴ
6 ロク   7 ナナ   8 ハチ   9 キュウ   X エックス   Y ワイ
Z ゼット   + プラス   - マイナス   * カケル   / ワル   < ショウナリ
> ダイナリ   <> ノット   ^ ベキ   E シスウ   . テン   , コンマ
= イコール   ( カッコ   ) カッコトジル   GOTO ジャンプ   GOSUB ヨビダシ   END プログラム
STOP ストップ   RETURN モドレ   DIM ハイレツ   LET ダイニュー   IF モシ   INPUT インプット
PRINT プリント   FOR クリカエシ   NEXT ツギノ   TO カラ   STEP ステップ   THEN ナラバ
RUN ジッコウ   LIST リスト
"""
_READINGS = dict(re.findall(r"(\S+) (\S+)", _TABLE_1))
_TOKEN = re.compile("|".join(map(re.escape, sorted([*_READINGS, '"'], key=len, reverse=True))))
_ROOM_DB = 45
_MARGIN_SECONDS = 0.25


def reading(line: str) -> tuple[str, ...]:
    """The words for a line, ending with the carriage return as the paper's speakers did."""
    quotes = iter(["カギ", "カギトジル"] * len(line))
    return (*(_READINGS.get(token) or next(quotes) for token in _TOKEN.findall(line)), "カイギョウ")


def _open_jtalk(warp: float, half_tones: float, words: Words, speed: float) -> Samples:
    import pyopenjtalk

    # Word by word, or the whole line would be read as one long unknown word with a single accent.
    labels = pyopenjtalk.make_label([part for word in words for part in _analysed(word)])
    samples, rate = pyopenjtalk.synthesize(labels, speed / warp, half_tones)
    return soxr.resample(samples.astype(np.float32) / 32768, rate * warp, SAMPLE_RATE)


@lru_cache
def _analysed(word: str) -> list:
    import pyopenjtalk

    return pyopenjtalk.run_frontend(word)


def _espeak(variant: str, words: Words, speed: float) -> Samples:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "speech.wav")
        voice = ["-v", f"ja+{variant}", "-s", str(round(160 * speed))]
        subprocess.run(["espeak-ng", *voice, "-w", path, " ".join(words)], check=True)
        return read_audio(path)


VOICES: dict[str, Callable[[Words, float], Samples]] = {
    "mei": partial(_open_jtalk, 1.0, -2),
    "mei-low": partial(_open_jtalk, 0.82, -9),
    "espeak-m3": partial(_espeak, "m3"),
    "espeak-f2": partial(_espeak, "f2"),
}


def say(voice: str, words: Words, cache: Path, take: int = 0) -> Path:
    """A recording in a quiet room. Each has its own speed, within a tenth of the usual one."""
    seed = zlib.crc32(f"{voice} {take} {' '.join(words)}".encode())
    path = cache / f"{voice}-{seed:08x}.wav"
    if not path.exists():
        random = np.random.default_rng(seed)
        speech = VOICES[voice](words, random.uniform(0.9, 1.1))
        speech = np.pad(speech * (0.05 / speech.std()), round(_MARGIN_SECONDS * SAMPLE_RATE))
        cache.mkdir(parents=True, exist_ok=True)
        write_audio(path, speech + random.normal(0, 0.05 * 10 ** (-_ROOM_DB / 20), len(speech)))
    return path


def vocabulary() -> list[str]:
    """The words of the paper's Table 1."""
    return [*_READINGS.values(), "レイ", "カギ", "カギトジル", "カイギョウ", "トリケシ", "オワリ"]


def word_strings(voice: str, count: int) -> list[tuple[str, ...]]:
    """Strings of eight words in a random order, half of them digits and letters. None is a statement."""
    random = Random(voice)
    words = vocabulary()
    pool = words + 3 * words[:13]
    shuffled = [word for _ in range(count) for word in random.sample(pool, len(pool))]
    return [tuple(shuffled[8 * index : 8 * index + 8]) for index in range(count)]
