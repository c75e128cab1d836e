"""Load and play each listing in a folder, on seeded replies.

    python -m benchmarks.games FOLDER [--games N] [--show NAME]

The player knows no rules. It answers with words that the listing compares its replies to, and with numbers
from a range that changes from game to game. A game is played until it ends, or for 200 replies. Few listings
check their replies, so some games end in a fault, which is shown with its line.
"""

import io
import random
import re
import sys
from collections import Counter
from dataclasses import dataclass
from itertools import cycle
from pathlib import Path

import click
from tabulate import tabulate

from spokenbasic.basic import BasicError, InputRequest, Interpreter, Program, Status, ValueKind

MAX_REPLIES = 200
MAX_POLLS_BETWEEN_REPLIES = 100  # a million jumps
RANGES = ((1, 3), (1, 7), (0, 2), (2, 9), (10, 70))
# Whole numbers make no sense to these.
SCRIPTS = {"bounce": (".1", "30", ".9")}


@dataclass(frozen=True)
class Game:
    ending: str
    replies: int
    transcript: str
    error: BasicError | None = None


class Player:
    def __init__(self, program: Program, seed: int, script: tuple[str, ...]) -> None:
        self._script = cycle(script)
        self._range = RANGES[seed % len(RANGES)]
        self._random = random.Random(seed)
        self._words = ["YES", "NO", "123", *re.findall(r'[=>]\s*"([^"]{1,12})"', program.to_text())]
        self._screen = io.StringIO()
        self._replies = self._polls = 0
        self._basic = Interpreter(
            program,
            stdout=self._screen,
            stderr=self._screen,
            seed=seed,
            read_reply=self._reply,
            poll=self._poll,
        )

    def play(self) -> Game:
        try:
            outcome = self._basic.run()
        except BasicError as error:
            return Game("error", self._replies, self._screen.getvalue(), error)
        ending = "ended"
        if outcome.status is Status.INTERRUPTED:
            ending = "still playing" if self._is_alive() else f"endless loop at line {outcome.line}"
        return Game(ending, self._replies, self._screen.getvalue())

    def _is_alive(self) -> bool:
        """Whether it was still asking, or is one that prints for ever and asks nothing."""
        return self._replies > MAX_REPLIES or (not self._replies and self._screen.tell() > 100_000)

    def _poll(self) -> None:
        self._polls += 1
        if self._polls > MAX_POLLS_BETWEEN_REPLIES:
            self._basic.interrupt()

    def _reply(self, request: InputRequest) -> str:
        self._replies, self._polls = self._replies + 1, 0
        if self._replies > MAX_REPLIES:
            self._basic.interrupt()
        reply = next(self._script, None) or ",".join(self._value(kind) for kind in request.kinds)
        self._screen.write(reply + "\n")
        return reply

    def _value(self, kind: ValueKind) -> str:
        if kind is ValueKind.STRING:
            return f'"{self._random.choice(self._words)}"'
        return str(self._random.randint(*self._range))


def play(path: Path, games: int) -> list[Game]:
    try:
        program = Program.from_file(path)
    except BasicError as error:
        return [Game("error", 0, "", error)]
    script = SCRIPTS.get(path.stem, ())
    results = [Player(program, 0, script).play()]
    if results[0].replies and not script:
        results += [Player(program, seed, ()).play() for seed in range(1, games)]
    return results


def faults(games: list[Game]) -> str:
    """Each line at which a game went wrong, once."""
    errors = {game.error.line: game.error for game in games if game.error}
    named = [error.cause if line is None else f"line {line}: {error.cause}" for line, error in errors.items()]
    return "\n".join(named + [game.ending for game in games if game.ending.startswith("endless")][:1])


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--games", default=5, show_default=True, help="How often to play each listing.")
@click.option("--show", metavar="NAME", help="Print the transcripts of one listing instead.")
def main(folder: Path, games: int, show: str | None) -> None:
    paths = sorted(path for path in folder.iterdir() if path.suffix.lower() == ".bas")
    if show:
        for game in (game for path in paths if path.stem == show for game in play(path, games)):
            print(game.transcript, game.error or game.ending, sep="\n", end="\n\n")
        return
    rows, totals = [], Counter[str]()
    for path in paths:
        results = play(path, games)
        endings = Counter(game.ending for game in results)
        rows.append((path.stem, endings["ended"], endings["still playing"], faults(results)))
        played = endings["ended"] + endings["still playing"]
        totals[
            "every game played" if played == len(results) else "some played" if played else "none played"
        ] += 1
    print(tabulate(rows, ["listing", "ended", "still playing", "faults"]))
    print("\n" + tabulate(totals.items(), ["result", "listings"]))
    sys.exit(0 if paths else f"{folder} has no .bas files")


if __name__ == "__main__":
    main()
