"""Whether the read-back is ever taken for the user, and whether the user can stop it.

    python -m benchmarks.read_back.own_voice

The read-back is espeak-ng's and the user is SVOX Pico (the `bench` extra); --pico gives Pico both parts.
"""

from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import click
from tabulate import tabulate

from benchmarks.listening.sounds import at_level
from benchmarks.read_back.room import Room, espeak
from benchmarks.unheard_voices import pico_voices
from spokenbasic.language import Recognizer
from spokenbasic.session.events import Heard, KeyHeard, Rejection, Reply

PROGRAMS = Path(__file__).parents[1] / "scripts" / "dictated"
# What is likeliest to be taken: the phrases that count while it speaks, commands, and answers to a prompt.
TEMPTING = [
    "SPEAK ON", "HELP", "HELP", "10 STOP", '20 PRINT "STOP THE PROGRAM"', '30 PRINT "QUIET"', "RUN 20",
    '20 PRINT "QUITE RIGHT":PRINT "RUN":PRINT "NEW PROGRAM":PRINT "GOODBYE":PRINT "YES"', "RUN 20",
    '10 INPUT "FORTY TWO";X', '20 INPUT "YOUR NAME";A$', "RUN", "1", "ANN", "SLEEP", "WAKE", "NEW", "YES",
]  # fmt: skip
ENDLESS = ['10 PRINT "THE ANSWER TO SUM NUMBER";N;"IS";N*N', "20 N=N+1:GOTO 10", "RUN"]


def typed_lines() -> Iterator[str]:
    yield from TEMPTING
    for path in cycle(sorted(PROGRAMS.glob("*.bas"))):
        yield from path.read_text(encoding="utf-8").splitlines()


def taken_from_itself(room: Room, utterances: int) -> tuple[int, list[str]]:
    for line in typed_lines():
        room.session.type(line)
        room.hear_it_out()
        if len(room.spoken) >= utterances:
            break
    heard = (each for each in room.events if isinstance(each, Heard | KeyHeard | Rejection | Reply))
    return len(room.spoken), [str(each) for each in heard if not isinstance(each, Reply) or each.heard]


def times_said(room: Room, phrase: str, voice: str, random: Random, waits: bool) -> int | None:
    """How often it must be said before an endless program's read-back stops."""
    for line in ENDLESS:
        room.session.type(line)
    for time in range(1, 4):
        room.wait(random.uniform(1, 4))
        if waits:
            room.wait_for_a_pause()
        room.say(at_level(pico_voices()[voice](phrase, random.uniform(0.85, 1.05))))
        room.wait(1.5)
        if any(isinstance(each, Heard) and each.text in ("QUIET", "BREAK") for each in room.events):
            return time
    return None


@click.command(help=__doc__)
@click.option("--utterances", default=200, show_default=True, help="Of read-back.")
@click.option("--tries", default=10, show_default=True, help="Of each phrase, at each level.")
@click.option("--pico", is_flag=True)
def main(utterances: int, tries: int, pico: bool) -> None:
    recognizer, voices, random = Recognizer(), pico_voices(), Random(0)
    synthesize = (lambda text: next(iter(voices.values()))(text, 1.0)) if pico else espeak
    with TemporaryDirectory() as folder:
        count, taken = taken_from_itself(Room(recognizer, synthesize, Path(folder)), utterances)
        print(*taken, f"Taken for the user, at the user's level: {len(taken)} of {count}", sep="\n")
        rows = []
        for down_db, waits in ((0, False), (0, True), (10, False), (40, False)) if tries else ():
            for phrase in ("quiet", "stop talking", "stop the program"):
                times = [
                    times_said(
                        Room(recognizer, synthesize, Path(folder), down_db), phrase, voice, random, waits
                    )
                    for voice, _ in zip(cycle(voices), range(tries))
                ]
                rows.append(
                    [
                        down_db,
                        phrase + ", in a pause" * waits,
                        times.count(1),
                        tries - times.count(None),
                        tries,
                    ]
                )
    print(tabulate(rows, ["read-back, dB down", "said over it", "at once", "within three", "of"]))
    raise SystemExit(1 if taken else 0)


if __name__ == "__main__":
    main()
