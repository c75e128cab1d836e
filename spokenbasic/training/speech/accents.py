"""English in other accents: a festival voice, often of another language, says the nearest sounds that it has.

flite gives the American phones and their timing. Those stay the labels, as they do for people who have an
accent.
"""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from random import Random

from spokenbasic.audio import read_audio
from spokenbasic.training.speech.corpus import LabelledClip
from spokenbasic.training.speech.voices import english_text, festvox_phones, output_of

_VOWEL_LETTERS = "aeiou"
_FIRST_SHARE = 0.62  # of a diphthong's time
_PITCH_FALL = 0.15  # over a sentence


@dataclass(frozen=True)
class _Accent:
    sounds: str
    """Each English phone that the language lacks or names otherwise, with the ways to say it."""
    pitches: Mapping[str, int]
    """In Hz, by festival's name for the voice."""
    drops_r: bool = False
    """After a vowel, which grows longer instead. The sounds may then name it with a colon."""

    def chosen_sounds(self, random: Random) -> dict[str, list[str]]:
        """One speaker keeps to one way."""
        pairs = (pair.split("=") for pair in self.sounds.split())
        return {phone: random.choice(ways.split("|")).split("+") for phone, ways in pairs}


_FOREIGN = (
    _Accent(
        "ae=eh|ee ah=a ax=a ao=oo|aa aw=a+uh ay=a+ih er=a+r|a ey=ee ow=oo oy=oh+ih"
        " t=T d=D hh=h jh=j ng=n+g|n z=s|s|j zh=sh w=v",
        {"hindi_NSK_diphone": 125},
    ),
    _Accent(
        "pau=# aa=a1|O1 ae=E1|a1 ah=a1 ax=a|e ao=O1 aw=a1+u ay=a1+i eh=E1 er=E1+r|e+r ey=e1+i ih=i iy=i1"
        " ow=o1+u|o1 oy=O1+i uh=u uw=u1 ch=tS dh=d hh= jh=dZ ng=n+g sh=S th=t|f y=j zh=dZ",
        {"lp_diphone": 195, "pc_diphone": 110},
    ),
    _Accent(
        "pau=# aa=a:|o ae=e|a ah=a ax=e|a ao=o: aw=a+u ay=a+j eh=e er=e+r ey=e+j ih=i iy=i: ow=o+u oy=o+j"
        " uh=u uw=u: ch=c~ dh=d|z hh=h jh=d+z~ ng=n* sh=s~ th=t|f|s w=v|u y=j zh=z~",
        {"czech_dita": 195, "czech_krb": 250, "czech_machac": 105, "czech_ph": 105},
    ),
    _Accent(
        "pau=# aa=a:|o ae=@ ah=a ax=7|a ao=o: aw=a+u ay=a+i eh=e er=7:|7+r ey=e+i ih=i iy=i: ow=o+u|7+u"
        " oy=o+i uh=u uw=u: ch=t+s dh=d hh=h jh=t+j ng=N sh=S th=T w=v|u y=j z=s zh=S",
        {"suo_fi_lj_diphone": 185, "hy_fi_mv_diphone": 95},
    ),
)
_BRITISH = (
    _Accent(
        "aa=ao|aa aa:=aa ao:=ao eh:=eh ih:=ih+ax iy:=iy+ax uh:=ao ay:=ay+ax aw:=aw+ax er=ah|ax ow=ax+uh|ow",
        {"kal_diphone": 110, "ked_diphone": 110},
        drops_r=True,
    ),
    _Accent(
        f"{_FOREIGN[3].sounds} aa=o aa:=a: ao:=o: eh:=e: ih:=i+7 iy:=i+7 uh:=o: ay:=a+7 aw:=a+7 er=7:",
        _FOREIGN[3].pitches,
        drops_r=True,
    ),
    _Accent(
        f"{_FOREIGN[0].sounds} aa=oh aa:=aa ao:=oo eh:=ee ih:=iy+a iy:=iy+a uh:=oo ay:=a+ih aw:=a+uh er=a",
        _FOREIGN[0].pitches,
        drops_r=True,
    ),
)
_LENGTHENED = ("aa", "ao", "eh", "ih", "iy", "uh", "ay", "aw")

TimedPhone = tuple[str, float]
"""With its seconds."""


def foreign_festival(scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    return _in_accent(random.choice(_FOREIGN), scripts, random)


def british_festival(scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    """With no "r" in "start", as in England, and for many speakers in India and Europe."""
    return _in_accent(random.choices(_BRITISH, [3, 1, 1])[0], scripts, random)


def _in_accent(accent: _Accent, scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    voice = random.choice(list(accent.pitches))
    sentences = [_timed_phones(words, random) for words in scripts]
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{index}.wav") for index in range(len(scripts))]
        commands = [f"(voice_{voice})"]
        for phones, path in zip(sentences, paths, strict=True):
            pitch = accent.pitches[voice] * random.uniform(0.85, 1.25)
            said = _without_r(phones) if accent.drops_r else phones
            segments = " ".join(_segments(said, accent.chosen_sounds(random), pitch, random))
            commands.append(f'(utt.save.wave (utt.synth (Utterance Segments ({segments}))) "{path}" \'riff)')
        output_of(["festival", "--pipe"], "\n".join(commands))
        return [
            LabelledClip.of(read_audio(path), festvox_phones([phone for phone, _ in phones]), "en", words)
            for path, phones, words in zip(paths, sentences, scripts, strict=True)
        ]


def _timed_phones(words: Sequence[str], random: Random) -> list[TimedPhone]:
    stretch = f"duration_stretch={random.uniform(0.95, 1.4):.2f}"
    printed = output_of(
        ["flite", "--setf", stretch, "-psdur", "-t", english_text(words, random), "-o", "none"]
    )
    phones, ends = zip(*(each.split(":") for each in printed.split()), strict=True)
    times = [0.0, *map(float, ends)]
    return [(phone, end - start) for phone, start, end in zip(phones, times, times[1:], strict=False)]


def _without_r(phones: list[TimedPhone]) -> list[TimedPhone]:
    said: list[TimedPhone] = []
    for (phone, seconds), (following, _) in pairwise([*phones, ("pau", 0.0)]):
        if phone == "r" and said[-1][0] in _LENGTHENED and following[0] not in _VOWEL_LETTERS:
            said[-1] = (f"{said[-1][0]}:", said[-1][1] + seconds)
        else:
            said.append((phone, seconds))
    return said


def _segments(
    phones: list[TimedPhone], sounds: Mapping[str, list[str]], pitch: float, random: Random
) -> Iterator[str]:
    """In festival's form: a sound, its seconds, and the pitch at its start."""
    for place, (phone, seconds) in enumerate(phones):
        parts = sounds.get(phone, [phone])
        shares = [_FIRST_SHARE, 1 - _FIRST_SHARE] if len(parts) > 1 else [1.0]
        rise = random.uniform(-0.05, 0.15) * (phone[0] in _VOWEL_LETTERS)
        hertz = pitch * (1 + rise + _PITCH_FALL * (0.5 - place / len(phones)))
        for sound, share in zip(parts, shares, strict=True):
            if sound:
                yield f'("{sound}" {seconds * share * random.uniform(0.85, 1.2):.3f} (0 {hertz:.0f}))'
