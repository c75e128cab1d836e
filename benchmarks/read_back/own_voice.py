"""Whether the read-back is ever taken for the user, and whether the user can stop it.

    python -m benchmarks.read_back.own_voice --rooms FOLDER

The read-back is espeak-ng's and the user is SVOX Pico (the `bench` extra); --pico gives Pico both parts.
"""

from collections.abc import Iterator
from functools import partial
from itertools import cycle
from pathlib import Path
from random import Random

import click
from tabulate import tabulate

from benchmarks.read_back.room import Room, espeak
from benchmarks.read_back.trials import Trials, conditions
from benchmarks.unheard_voices import pico_voices
from spokenbasic.audio import Samples
from spokenbasic.session.events import Heard

PROGRAMS = Path(__file__).parents[1] / "scripts" / "dictated"
# What is likeliest to be taken: the phrases that count while it speaks, commands, and answers to a prompt.
TEMPTING = [
    "SPEAK ON", "HELP", "HELP", "10 STOP", '20 PRINT "STOP THE PROGRAM"', '30 PRINT "QUIET"', "RUN 20",
    '20 PRINT "QUITE RIGHT":PRINT "RUN":PRINT "NEW PROGRAM":PRINT "GOODBYE":PRINT "YES"', "RUN 20",
    '10 INPUT "FORTY TWO";X', '20 INPUT "YOUR NAME";A$', "RUN", "1", "ANN", "SLEEP", "WAKE", "NEW", "YES",
]  # fmt: skip
PHRASES = ("quiet", "stop talking", "stop the program")
ENDLESS = ['10 PRINT "THE ANSWER TO SUM NUMBER";N;"IS";N*N', "20 N=N+1:GOTO 10", "RUN"]


def typed_lines() -> Iterator[str]:
    yield from TEMPTING
    for path in cycle(sorted(PROGRAMS.glob("*.bas"))):
        yield from path.read_text(encoding="utf-8").splitlines()


def taken_from_itself(room: Room, utterances: int, lines: Iterator[str]) -> tuple[int, list[str]]:
    for line in lines:
        room.session.type(line)
        room.hear_it_out()
        if len(room.spoken) >= utterances:
            break
    return len(room.spoken), list(map(str, room.taken))


def stops_at_once(room: Room, said: Samples, random: Random, waits: bool) -> bool:
    """It is said within the first quarter of a minute that the session ever speaks."""
    for line in ENDLESS:
        room.session.type(line)
    room.wait(random.uniform(1, 15))
    if waits:
        room.wait_for_a_pause()
    else:
        room.wait_for_a_remark()
        room.wait(0.3)
    room.say(said)
    room.wait(1.5)
    return any(isinstance(each, Heard) and each.text in ("QUIET", "BREAK") for each in room.events)


@click.command(help=__doc__)
@click.option("--utterances", default=200, show_default=True, help="Of read-back, 50 in each room.")
@click.option("--tries", default=10, show_default=True, help="Of each phrase, at each level.")
@click.option("--level", "levels", default=[0, -10], multiple=True, help="In dB above the user's.")
@click.option("--in-a-pause", is_flag=True, help="Say the phrases between two remarks.")
@click.option("--no-samples", is_flag=True, help="Withhold the voice's samples, as a browser does.")
@click.option("--pico", is_flag=True)
@conditions
def main(
    utterances: int,
    tries: int,
    levels: list[int],
    in_a_pause: bool,
    no_samples: bool,
    pico: bool,
    trials: Trials,
) -> None:
    synthesize = partial(pico_voices()["en-US-1.0"], pace=1.0) if pico else espeak
    count, taken, rows = 0, list[str](), []
    new_room = partial(trials.room, synthesize, gives_samples=not no_samples)
    lines = typed_lines()
    while count < utterances:
        spoken, heard = taken_from_itself(new_room(0), min(utterances - count, 50), lines)
        count, taken = count + spoken, taken + heard
    print(*taken, f"Taken for the user, at the user's level: {len(taken)} of {count}", sep="\n")
    for level in levels if tries else ():
        stops = (
            sum(
                stops_at_once(new_room(level), trials.said(phrase), trials.random, in_a_pause)
                for _ in range(tries)
            )
            for phrase in PHRASES
        )
        rows.append([level, *stops, tries])
    print(tabulate(rows, ["read-back, dB above the user", *PHRASES, "of"]))
    raise SystemExit(1 if taken else 0)


if __name__ == "__main__":
    main()
