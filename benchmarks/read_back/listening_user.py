"""A user who sees no screen dictates five programs and saves them, with the read-back in the microphone.

    python -m benchmarks.read_back.listening_user

The user speaks with SVOX Pico (the `bench` extra), and is given the words and tones of the read-back, which
espeak-ng speaks into the microphone at the same level. Whether a person understands it is not measured.
"""

import re
from collections.abc import Callable
from itertools import cycle
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import click
from tabulate import tabulate

from benchmarks.listening.sounds import at_level
from benchmarks.read_back.own_voice import PROGRAMS
from benchmarks.read_back.room import Room, espeak
from benchmarks.simulated_user.wording import Wording, same
from benchmarks.unheard_voices import pico_voices, respelled
from spokenbasic.basic import Program
from spokenbasic.language import Recognizer
from spokenbasic.session.events import Speak
from spokenbasic.session.speaking.pronouncing import code_aloud

PATIENCE = 12
_SPELLINGS = re.compile(r", spelled [^,]*,?| as in [\w-]+,?")
_OFFER = re.compile(r"(?:Choose (\d)|Say yes) for: (.*)")
_NUMBERED = re.compile(r"(\d+) ")

Say = Callable[[str], list[Speak]]


def plain(said: str) -> str:
    return " ".join(_SPELLINGS.sub("", said).replace(",", "").split())


class ListeningUser:
    def __init__(self, say: Say, wording: Wording) -> None:
        self._say, self._wording = say, wording
        self._written: list[str] = []

    def dictate(self, line: str) -> None:
        wanted, spelled = plain(code_aloud(line)), frozenset[str]()
        for attempt in range(PATIENCE):
            careful = self._wording.carefully(line, self._written, spelled) if attempt % 3 else None
            told = self._take_up(
                self._say(careful or self._wording.plainly(line, self._written) or ""), wanted
            )
            stored = [plain(each.text) for each in told if each.tone in ("stored", "doubtful") and each.text]
            if stored[-1:] == [wanted]:
                break
            if stored and _NUMBERED.match(stored[-1]):
                spelled |= {word.upper() for word in wanted.split() if word not in stored[-1].split()}
                self._confirmed("scratch that")
        self._written.append(line)

    def save(self, name: str) -> None:
        for attempt in range(PATIENCE):
            told = self._say(f"save as {'spell ' + ' '.join(name) if attempt % 2 else name}")
            if _asks(told):
                told = self._say("yes" if f'"{name}"' in told[-1].text else "no")
            if any(each.text.startswith("Saved") and f" {name}." in each.text for each in told):
                return

    def _take_up(self, told: list[Speak], wanted: str) -> list[Speak]:
        """A choice, an offer or a question, if it is about the line that was meant."""
        if any(plain(each.text) == wanted for each in told):
            return told
        for offer in filter(None, (_OFFER.fullmatch(each.text) for each in told)):
            if plain(offer[2]) == wanted:
                return told + self._confirmed(
                    f"choose {self._wording.number(offer[1])}" if offer[1] else "yes"
                )
        if _asks(told):
            return self._say("yes" if plain(told[-1].text).startswith(f"{wanted} in place") else "no")
        return told

    def _confirmed(self, command: str) -> list[Speak]:
        told = self._say(command)
        return self._say("yes") if _asks(told) else told


def _asks(told: list[Speak]) -> bool:
    return bool(told) and told[-1].tone == "asking" and told[-1].text.endswith("yes or no?")


def write_by_ear(path: Path, voice: str, recognizer: Recognizer, trace: bool) -> list[object]:
    lines, random, utterances = list(map(str, Program.from_file(path).lines)), Random(0), list[str]()
    with TemporaryDirectory() as folder:
        room = Room(recognizer, espeak, Path(folder))

        def say(words: str) -> list[Speak]:
            before = len(room.spoken)
            pronounced = respelled(words, article="quote" in words or "remark" in words)
            room.say(at_level(pico_voices()[voice](pronounced, random.uniform(0.85, 1.05))))
            room.hear_it_out()
            utterances.append(words)
            if trace:
                print(words, *(f"    [{each.tone}] {each.text}" for each in room.spoken[before:]), sep="\n")
            return room.spoken[before:]

        user = ListeningUser(say, Wording())
        for line in lines:
            user.dictate(line)
        user.save(path.stem)
        file = Path(folder) / path.name
        saved = list(map(str, Program.from_file(file).lines)) if file.exists() else []
    right = sum(any(same(line, each) for each in saved) for line in lines)
    return [path.name, voice, len(lines), len(utterances), right, right == len(lines) == len(saved)]


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--trace", is_flag=True, help="Print each utterance, and what was spoken in answer.")
def main(files: tuple[Path, ...], trace: bool) -> None:
    recognizer = Recognizer()
    programs = zip(files or sorted(PROGRAMS.glob("*.bas")), cycle(pico_voices()))
    rows = [write_by_ear(path, voice, recognizer, trace) for path, voice in programs]
    print(tabulate(rows, ["program", "voice", "lines", "utterances", "lines right", "saved exactly"]))
    raise SystemExit(0 if all(row[-1] for row in rows) else 1)


if __name__ == "__main__":
    main()
