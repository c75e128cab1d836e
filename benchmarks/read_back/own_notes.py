"""Whether a program's own sound is ever taken for speech, and whether the user is heard over it.

    python -m benchmarks.read_back.own_notes --rooms FOLDER

The user is SVOX Pico (the `bench` extra). Any line, reply, key or rejection counts as taken.
"""

from random import Random
from unittest.mock import patch

import click
from tabulate import tabulate

from benchmarks.read_back.room import Room
from benchmarks.read_back.trials import Trials, conditions
from spokenbasic.audio.echo.remover import EchoRemover
from spokenbasic.session.events import Heard, KeyHeard, Reply

_ALONE_SECONDS = 6
# What the program does meanwhile, what is said to it, and what that should give.
WAITS = {
    "stop": ("", "stop the program", "BREAK"),
    "key": ("K$=INPUT$(1)", "space", "PRESS SPACE"),
    "number": ("INPUT X", "forty two", "42"),
    "string": ("INPUT A$", "hello", "HELLO"),
}


def tune(random: Random) -> str:
    notes = "".join(random.choice("CDEFGAB") + random.choice(["4", "4", "8"]) for _ in range(30))
    return f'PLAY "T{random.randint(90, 140)} O{random.randint(1, 4)} {random.choice(["MN", "ML"])} {notes}"'


def siren(random: Random) -> str:
    low, step = random.randint(200, 600), random.choice([20, 60])
    return f"FOR F=-600 TO 600 STEP {step}:SOUND {low + 600}-ABS(F),1:NEXT"


def beeps(random: Random) -> str:
    sounds = (f"SOUND {random.randint(100, 1500)},{random.randint(1, 4)}" for _ in range(3))
    return ":".join(
        f"{each}:T=TIMER+{random.uniform(0.1, 0.9):.2f}:WHILE TIMER<T:WEND" for each in ["BEEP", *sounds]
    )


def start(room: Room, sound: str, waiting: str) -> None:
    """The sound repeats, or plays in the background while the program waits."""
    for line in (f'10 PLAY "MB":{sound}', f"20 {waiting}") if waiting else (f"10 {sound}", "20 GOTO 10"):
        room.session.type(line)
    room.session.type("RUN")


def text_of(event: object) -> str | None:
    if isinstance(event, KeyHeard):
        return event.heard.text
    return event.text.upper() if isinstance(event, Heard | Reply) else None


def trial(trials: Trials, level: int, sound: str, wait: str) -> tuple[int, bool, bool]:
    """How much was taken of the sound alone, and whether the user was then heard rightly, or wrongly."""
    waiting, words, wanted = WAITS[wait]
    start(room := trials.room(None, level), sound, waiting)
    room.wait(trials.random.uniform(1, _ALONE_SECONDS))
    taken = len(room.taken)
    room.say(trials.said(words))
    room.wait(2.5 if waiting else 1.5)
    acted_on = set(map(text_of, room.taken[taken:])) - {None}
    return taken, wanted in acted_on, bool(acted_on - {wanted})


@click.command(help=__doc__)
@click.option("--tries", default=8, show_default=True, help="Of each sound, at each level.")
@click.option("--level", "levels", default=[0, 10], multiple=True, help="In dB above the user's.")
@click.option("--unmasked", is_flag=True, help="For comparison, leave the notes in what is heard.")
@conditions
def main(tries: int, levels: list[int], unmasked: bool, trials: Trials) -> None:
    if unmasked:
        patch.object(EchoRemover, "play_note").start()
    cases = [
        (tune, "stop"),
        (siren, "stop"),
        (beeps, "stop"),
        (tune, "key"),
        (tune, "number"),
        (tune, "string"),
    ]
    rows = []
    for level in levels:
        for sound, wait in cases:
            results = [trial(trials, level, sound(trials.random), wait) for _ in range(tries)]
            rows.append([level, sound.__name__, WAITS[wait][1], *map(sum, zip(*results, strict=True)), tries])
    print(
        tabulate(
            rows,
            ["dB above the user", "sound", "said over it", "sound taken", "heard at once", "misheard", "of"],
        )
    )
    raise SystemExit(1 if any(row[3] for row in rows) else 0)


if __name__ == "__main__":
    main()
