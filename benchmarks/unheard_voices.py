"""Makes test sets in voices that the model was not trained on: SVOX Pico's American and British women.

    python -m benchmarks.unheard_voices build/unheard

Each subfolder is a manifest for `spokenbasic eval`. Needs the `bench` extra.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from random import Random

import click
import numpy as np
import soxr
from py_nanotts import NanoTTS

from spokenbasic.audio import SAMPLE_RATE, write_audio
from spokenbasic.grammar.compiler import compile_grammar
from spokenbasic.grammar.prediction import Predictor
from spokenbasic.resources import GRAMMARS

SCRIPTS = Path(__file__).parent / "scripts"
# Voice, and playback speed: below 1 gives a longer vocal tract.
VOICES = {"us": ("en-US", 1.0), "gb": ("en-GB", 1.0), "us-low": ("en-US", 0.84), "gb-low": ("en-GB", 0.84)}
INVENTED = [
    "zorp",
    "blick",
    "frazzum",
    "quib",
    "snarl",
    "doof",
    "glorp",
    "mivvy",
    "trang",
    "plonk",
    "wuggle",
    "skib",
    "vorn",
    "jexal",
    "droop",
    "flim",
    "kazoob",
    "nurp",
    "thwack",
    "grelt",
    "yolto",
    "sproot",
    "bimbet",
    "chulk",
    "fenwick",
]
FIRST_USES = ("ten let {} equals five", "ten input {}", "ten for {} equals one to nine")
SECOND_USES = ("twenty print {}", "twenty let x equals {} plus one", "twenty if {} is less than two then ten")
_RESPELLINGS = {"a": "A", "read": "reed", "close": "cloze"}

Entry = dict[str, str | bool]


def script_lines(name: str) -> list[str]:
    return [line for line in (SCRIPTS / name).read_text().splitlines() if line and not line.startswith("#")]


def programs(predictor: Predictor) -> Iterator[Entry]:
    session = kind = ""
    for line in script_lines("programs.txt"):
        if line.startswith("["):
            session, kind = line.strip("[]").split()
        else:
            yield {
                "words": line,
                "text": str(predictor.text_of(line.split())),
                "session": session,
                "kind": kind,
            }


def halves(predictor: Predictor, random: Random) -> Iterator[Entry]:
    """Plain lines cut off where they are not yet a line."""
    for entry in programs(predictor):
        words = str(entry["words"]).split()
        cuts = [cut for cut in range(2, len(words)) if predictor.text_of(words[:cut]) is None]
        if cuts and entry["kind"] == "plain":
            yield {"words": " ".join(words[: random.choice(cuts)]), "reject": True}


def invented(random: Random) -> Iterator[Entry]:
    for name in INVENTED:
        for uses in (FIRST_USES, SECOND_USES):
            yield {"words": random.choice(uses).format(name), "session": name}


def write_set(folder: Path, entries: list[Entry], random: Random) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    synthesiser, lines = NanoTTS(), []
    for speaker, (voice, warp) in VOICES.items():
        for index, entry in enumerate(entries):
            said = " ".join(_RESPELLINGS.get(word, word) for word in str(entry["words"]).split())
            pcm = synthesiser.speak(said, voice=voice, speed=random.uniform(0.85, 1.05) / warp, volume=0.5)
            samples = soxr.resample(
                np.frombuffer(pcm, np.int16) / np.float32(32768), SAMPLE_RATE * warp, SAMPLE_RATE
            )
            write_audio(folder / f"{speaker}-{index}.flac", samples)
            session = {"session": f"{speaker}-{entry['session']}"} if "session" in entry else {}
            lines.append(
                json.dumps({"audio": f"{speaker}-{index}.flac", "speaker": speaker} | entry | session)
            )
    (folder / "manifest.jsonl").write_text("\n".join(lines) + "\n")


def make_sets(folder: Path) -> None:
    predictor, random = Predictor(compile_grammar(GRAMMARS / "en.lark")), Random(0)
    write_set(folder / "programs", list(programs(predictor)), random)
    write_set(folder / "halves", list(halves(predictor, random)), random)
    write_set(folder / "invented", list(invented(random)), random)
    write_set(folder / "chat", [{"words": line, "reject": True} for line in script_lines("talk.txt")], random)


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    make_sets(folder)


if __name__ == "__main__":
    main()
