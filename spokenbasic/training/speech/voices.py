"""Synthetic voices: flite, festival, espeak-ng and Open JTalk, with pitch, formants and speed varied."""

import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random

import numpy as np
import soxr

from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon.kana import kana_to_phones
from spokenbasic.training.speech.corpus import ARTICLE, HESITATIONS, LabelledClip, phones_of

Voice = Callable[[list[Sequence[str]], Random], list[LabelledClip]]

# Spellings that make every synthesiser say the word as a programmer would.
_RESPELLINGS = {
    "a": ["eigh"], ARTICLE: ["a"], "read": ["reed"], "close": ["cloze", "close"], "abs": ["abz"],
    "paren": ["paren", "perenn"], "asc": ["ask"], "caret": ["carrot"], "cos": ["koz", "koss"],
    "div": ["divv"], "cont": ["kont"], "inkey": ["in key"], "instr": ["inster"], "nought": ["naught"],
    "oct": ["okt"], "renum": ["ree numb"], "str": ["stir"], "xor": ["ex or"], "exp": ["eksp"],
    "def": ["deaf"], "erm": ["urm"], "er": ["ur"], "lima": ["leema"],
}  # fmt: skip
_ESPEAK_ACCENTS = ["en-us", "en-us", "en-gb", "en-gb-x-rp", "en-gb-scotland", "en-029", "en-us-nyc"]
_ESPEAK_VARIANTS = [
    "m1", "m2", "m3", "m4", "m5", "m6", "m7", "f1", "f2", "f3", "f4", "f5",
    "klatt", "klatt2", "klatt3", "klatt4", "Andy", "Annie", "linda", "steph",
]  # fmt: skip
_FLITE_PITCHES = {"slt": 175, "rms": 100, "awb": 125, "kal16": 100}
_FESTVOX_PHONES = {"ax": "AH", "axr": "ER"}
_JAPANESE_AS_ENGLISH = {
    "a": "aa", "i": "iy", "u": "uh", "e": "eh", "o": "ao",
    "N": "n", "Q": "pau", "j": "jh", "ts": "t s", "h": "hh", "r": "l",
}  # fmt: skip


def flite(scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    clips = []
    for words in scripts:
        samples, printed = _flite(["-ps", "-t", english_text(words, random)], random)
        clips.append(LabelledClip.of(samples, festvox_phones(printed.split()), "en", words))
    return clips


def festival(scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    voice = random.choice(["ked_diphone", "kal_diphone", "cmu_us_slt_arctic_hts"])
    with tempfile.TemporaryDirectory() as folder:
        stems = [Path(folder, str(index)) for index in range(len(scripts))]
        commands = [f"(voice_{voice})"] + [
            f"(Parameter.set 'Duration_Stretch {random.uniform(0.85, 1.25):.2f})"
            f'(set! u (utt.synth (Utterance Text "{english_text(words, random)}")))'
            f'(utt.save.wave u "{stem}.wav" \'riff)(utt.save.segs u "{stem}.segs")'
            for words, stem in zip(scripts, stems, strict=True)
        ]
        output_of(["festival", "--pipe"], "\n".join(commands))
        names = (stem.with_suffix(".segs").read_text().split()[3::3] for stem in stems)
        return [
            LabelledClip.of(read_audio(stem.with_suffix(".wav")), festvox_phones(phones), "en", words)
            for stem, phones, words in zip(stems, names, scripts, strict=True)
        ]


def espeak_english(scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    return [
        LabelledClip.of(
            _espeak(random.choice(_ESPEAK_ACCENTS), english_text(words, random), random),
            phones_of(words, "en", dictation=True),
            "en",
            words,
        )
        for words in scripts
    ]


def espeak_japanese(scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    return [
        LabelledClip.of(_espeak("ja", " ".join(words), random), phones_of(words, "ja", dictation=True), "ja")
        for words in scripts
    ]


def flite_japanese(scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    """English voices with a heavy accent: the only further men's voices to be had."""
    clips = []
    for words in scripts:
        phones = phones_of(words, "ja", dictation=True)
        spoken = " ".join(_JAPANESE_AS_ENGLISH.get(phone, phone) for phone in phones)
        clips.append(LabelledClip.of(_flite(["-p", f"pau {spoken} pau"], random)[0], phones, "ja"))
    return clips


def open_jtalk(scripts: list[Sequence[str]], random: Random) -> list[LabelledClip]:
    import pyopenjtalk

    clips = []
    for words in scripts:
        text = "".join(word + random.choices(["", " ", "、"], [5, 3, 2])[0] for word in words)
        # Playing the one voice slower lengthens its vocal tract; speed and pitch are then set apart.
        warp = random.uniform(0.78, 1.08)
        half_tones = random.uniform(-9, 1) if warp < 0.9 else random.uniform(-6, 3)
        features = pyopenjtalk.run_frontend(text)
        labels = pyopenjtalk.make_label(features)
        samples, rate = pyopenjtalk.synthesize(labels, random.uniform(0.85, 1.3) / warp, half_tones)
        kana = ("".join(k for k in feature["pron"] if "ァ" <= k <= "ー") for feature in features)
        resampled = soxr.resample(samples.astype(np.float32), rate * warp, SAMPLE_RATE)
        clips.append(LabelledClip.of(resampled, kana_to_phones("".join(kana)), "ja"))
    return clips


def english_text(words: Sequence[str], random: Random) -> str:
    pause_chance = random.choice([0, 0, 0.1, 0.4])
    return " ".join(
        random.choice(_RESPELLINGS.get(word, [word]))
        + ("," if random.random() < (0.7 if HESITATIONS.keys() & {word, following} else pause_chance) else "")
        for word, following in zip(words, [*words[1:], ""], strict=True)
    )


def festvox_phones(names: list[str]) -> list[str]:
    return [_FESTVOX_PHONES.get(name, name.upper()) for name in names if name != "pau"]


def _flite(arguments: list[str], random: Random) -> tuple[np.ndarray, str]:
    voice = random.choices(list(_FLITE_PITCHES), [3, 3, 3, 1])[0]
    settings = {
        "duration_stretch": random.uniform(0.8, 1.3),
        "int_f0_target_mean": _FLITE_PITCHES[voice] * random.uniform(0.8, 1.35),
        "int_f0_target_stddev": random.uniform(10, 30),
    }
    flags = [part for name, value in settings.items() for part in ("--setf", f"{name}={value:.2f}")]
    return _speak(["flite", "-voice", voice, *flags, *arguments, "-o"])


def _espeak(language: str, text: str, random: Random) -> np.ndarray:
    voice = f"{language}+{random.choice(_ESPEAK_VARIANTS)}"
    speed, pitch = str(random.randint(130, 200)), str(random.randint(25, 75))
    return _speak(["espeak-ng", "-v", voice, "-s", speed, "-p", pitch, text, "-w"])[0]


def _speak(command_before_file: list[str]) -> tuple[np.ndarray, str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "speech.wav")
        printed = output_of([*command_before_file, str(path)])
        return read_audio(path), printed


def output_of(command: list[str], script: str = "") -> str:
    try:
        return subprocess.run(
            command, input=script, capture_output=True, text=True, errors="replace", check=True
        ).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        raise SpokenBasicError(f"{command[0]} is needed to make training speech: {error}") from error
