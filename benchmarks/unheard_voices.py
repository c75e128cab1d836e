"""Makes test sets in voices that the model was not trained on.

    python -m benchmarks.unheard_voices build/pico
    python -m benchmarks.unheard_voices build/piper --piper en_US-john-medium.onnx

The default voices are SVOX Pico's American and British women (the `bench` extra); --piper needs the piper-tts
package and a voice for it. Each subfolder is a manifest for `spokenbasic eval`.
"""

import json
import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from random import Random

import click
import numpy as np
import soxr

from spokenbasic.acoustic import runtime
from spokenbasic.audio import SAMPLE_RATE, write_audio
from spokenbasic.language import Context
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.task import Task

SCRIPTS = Path(__file__).parent / "scripts"
INVENTED = """zorp blick frazzum quib snarl doof glorp mivvy trang plonk wuggle skib vorn jexal droop flim
kazoob nurp thwack grelt yolto sproot bimbet chulk fenwick""".split()  # noqa: SIM905
FIRST_USES = ("ten let {} equals five", "ten input {}", "ten for {} equals one to nine")
SECOND_USES = ("twenty print {}", "twenty let x equals {} plus one", "twenty if {} is less than two then ten")
# Left to itself, Pico says "apostrof", "caseen" and "morristone".
_RESPELLINGS = {
    "a": "eigh", "read": "reed", "close": "cloze",
    "apostrophe": "apostrophy", "cosine": "co-sine", "morristown": "morris-town",
}  # fmt: skip
_AFTER_AN_ARTICLE = re.compile(
    "hundred|thousand|million|new|blank|line|number|program|word|name|random|comment|go|run|circle|little|half"
)

Entry = dict[str, str | bool]
Voice = Callable[[str, float], np.ndarray]
"""Says a text at a pace."""


def warped(samples: np.ndarray, rate: float, warp: float) -> np.ndarray:
    """Playing a voice slower gives it a longer vocal tract and a lower pitch."""
    return soxr.resample(samples.astype(np.float32), rate * warp, SAMPLE_RATE)


def pico_voices() -> dict[str, Voice]:
    from py_nanotts import NanoTTS

    def say(accent: str, warp: float, text: str, pace: float) -> np.ndarray:
        pcm = NanoTTS().speak(text, voice=accent, speed=pace / warp, volume=0.5)
        return warped(np.frombuffer(pcm, np.int16) / 32768, SAMPLE_RATE, warp)

    return {
        f"{accent}-{warp}": partial(say, accent, warp)
        for warp in (1.0, 0.84)
        for accent in ("en-US", "en-GB")
    }


def piper_voices(model: Path) -> dict[str, Voice]:
    from piper import PiperVoice, SynthesisConfig

    voice = PiperVoice.load(model)
    # Piper's own session has threads that spin, which is slow on a shared core.
    voice.session = runtime.session(model)

    def say(warp: float, text: str, pace: float) -> np.ndarray:
        chunks = voice.synthesize(text, SynthesisConfig(length_scale=warp / pace, volume=0.5))
        return warped(
            np.concatenate([chunk.audio_float_array for chunk in chunks]), voice.config.sample_rate, warp
        )

    return {f"piper-{warp}": partial(say, warp) for warp in (1.0, 1.15)}


def script_lines(name: str) -> list[str]:
    return [line for line in (SCRIPTS / name).read_text().splitlines() if line and not line.startswith("#")]


def understood(words: list[str]) -> str | None:
    return Situation(_task(), Context()).understand(words)


@cache
def _task() -> Task:
    return task_without_a_model(Options())


def programs() -> Iterator[Entry]:
    session = kind = ""
    for line in script_lines("programs.txt"):
        if line.startswith("["):
            session, kind = line.strip("[]").split()
        else:
            yield {"words": line, "text": str(understood(line.split())), "session": session, "kind": kind}


def halves(random: Random) -> Iterator[Entry]:
    """Plain lines cut off where they are not yet a line."""
    for entry in programs():
        words = str(entry["words"]).split()
        cuts = [cut for cut in range(2, len(words)) if understood(words[:cut]) is None]
        if cuts and entry["kind"] == "plain":
            yield {"words": " ".join(words[: random.choice(cuts)]), "reject": True}


def invented(random: Random) -> Iterator[Entry]:
    for name in INVENTED:
        for uses in (FIRST_USES, SECOND_USES):
            yield {"words": random.choice(uses).format(name), "session": name}


def respelled(words: str, article: bool) -> str:
    """So that the synthesiser says each word as a programmer would."""
    said = words.split()
    return " ".join(
        word
        if word == "a" and (article or _AFTER_AN_ARTICLE.fullmatch(following))
        else _RESPELLINGS.get(word, word)
        for word, following in zip(said, [*said[1:], ""], strict=True)
    )


def write_set(folder: Path, entries: list[Entry], voices: dict[str, Voice], random: Random) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    lines = []
    for speaker, voice in voices.items():
        for index, entry in enumerate(entries):
            said = respelled(
                str(entry["words"]), article=entry.get("kind") == "names" or folder.name == "chat"
            )
            write_audio(folder / f"{speaker}-{index}.flac", voice(said, random.uniform(0.85, 1.05)))
            session = {"session": f"{speaker}-{entry['session']}"} if "session" in entry else {}
            lines.append(
                json.dumps({"audio": f"{speaker}-{index}.flac", "speaker": speaker} | entry | session)
            )
    (folder / "manifest.jsonl").write_text("\n".join(lines) + "\n")


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@click.option("--piper", type=click.Path(exists=True, path_type=Path), metavar="VOICE.onnx")
def main(folder: Path, piper: Path | None) -> None:
    voices = piper_voices(piper) if piper else pico_voices()
    random = Random(0)
    sets: dict[str, list[Entry]] = {
        "programs": list(programs()),
        "halves": list(halves(random)),
        "invented": list(invented(random)),
        "chat": [{"words": line, "reject": True} for line in script_lines("talk.txt")],
        "beyond": [{"words": line, "reject": True} for line in script_lines("beyond.txt")],
    }
    for name, entries in sets.items():
        write_set(folder / name, entries, voices, random)


if __name__ == "__main__":
    main()
