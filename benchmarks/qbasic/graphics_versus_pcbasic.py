"""Whether programs draw the same pixels and play the same notes as under PC-BASIC, and how fast.

    python -m benchmarks.qbasic.graphics_versus_pcbasic [--first 0] [--count 240] [--speed]

The programs are generated, or are in pictures.txt. None prints, since the letters' shapes differ.
"""

import hashlib
import io
import logging
import math
import pickle
import sys
import time
import zlib
from collections import Counter
from importlib.metadata import version
from pathlib import Path
from queue import Queue
from types import SimpleNamespace

import click
from tabulate import tabulate

from benchmarks.qbasic.drawings import Artist, drawing
from spokenbasic.basic import BasicError, Interpreter
from spokenbasic.resources import cache_folder

Tones = list[tuple[float, float]]
Result = tuple[bytes, Tones, int]  # the pixels, the notes, and ERR
TUNES = 60
# Each statement, and how often PC-BASIC runs it; spokenbasic runs it ten times as often.
TIMED = {
    "points": ("PSET (I MOD 320,I MOD 200),I MOD 16", 3000),
    "lines": ("LINE (I MOD 320,0)-(319-I MOD 320,199),I MOD 16", 200),
    "circles": ("CIRCLE (160,100),10+I MOD 80,I MOD 16", 200),
    "PAINT": ("PAINT (160,100),1+I MOD 14,15", 20),
    "PUT": ("PUT (I MOD 300,I MOD 180),A%", 1000),
}
BEFORE_TIMING = "10 SCREEN 7:DIM A%(200):CIRCLE (160,100),90,15:GET (65,90)-(80,105),A%"


def ours(source: str) -> Result:
    displays, notes, code = [], [], 0
    basic = Interpreter(
        source,
        dialect="gwbasic",
        stdout=io.StringIO(),
        show_graphics=displays.append,
        play_sound=notes.append,
        waits_for_sound=False,
    )
    try:
        basic.run()
    except BasicError as error:
        code = error.code
    return displays[-1].picture().pixels if displays else b"", [note[1:] for note in notes], code


def theirs(source: str) -> Result:
    from pcbasic import Session

    logging.disable(logging.WARNING)  # of a missing font
    audio = Queue()
    with Session(output_streams=None, input_streams=None, video="vga") as session:
        if "PLAY" in source:
            session.attach(SimpleNamespace(get_queues=lambda: (Queue(), Ignoring(), audio)))
        session.execute(f"1 KEY OFF:ON ERROR GOTO 9999\n{source}\n9998 END\n9999 FAULT%=ERR:END")
        session.execute("RUN")
        pixels = b"".join(map(bytes, session.get_pixels())) if "SCREEN" in source else b""
        tones = [event.params[1:3] for event in audio.queue if event.event_type == "tone"]
        return pixels, [each for each in tones if each[1]], session.get_variable("FAULT%")


class Ignoring(Queue):
    def put(self, *_: object) -> None:
        pass


def remembered(source: str) -> Result:
    key = hashlib.sha256(f"{version('pcbasic')} {source}".encode()).hexdigest()
    file = cache_folder() / "pcbasic-pictures" / key[:20]
    if not file.exists():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(zlib.compress(pickle.dumps(theirs(source))))
    return pickle.loads(zlib.decompress(file.read_bytes()))


def difference(source: str) -> str:
    (pixels, tones, code), (their_pixels, their_tones, their_code) = ours(source), remembered(source)
    if code != their_code:
        return f"error {code}, not {their_code}"
    if pixels != their_pixels:
        return f"{sum(one != other for one, other in zip(pixels, their_pixels, strict=True))} pixels"
    numbers, their_numbers = ([number for tone in each for number in tone] for each in (tones, their_tones))
    pairs = zip(numbers, their_numbers, strict=False)
    are_same = len(numbers) == len(their_numbers) and all(math.isclose(*pair, rel_tol=1e-3) for pair in pairs)
    return "" if are_same else f"{tones}, not {their_tones}"


def seconds_each(run, statement: str, count: int) -> float:
    def seconds(laps: int) -> float:
        start = time.process_time()
        assert not run(f"{BEFORE_TIMING}\n20 FOR I=1 TO {laps}:{statement}:NEXT")[2]
        return time.process_time() - start

    seconds(1)
    return (seconds(count + 1) - seconds(1)) / count


def compare_speed() -> None:
    rows = []
    for name, (statement, count) in TIMED.items():
        own, other = seconds_each(ours, statement, 10 * count), seconds_each(theirs, statement, count)
        rows.append([name, own * 1e6, other * 1e6, other / own])
    print(tabulate(rows, ["µs of CPU each", "spokenbasic", "PC-BASIC", "times as fast"], floatfmt=".1f"))
    sys.exit(min(row[-1] for row in rows) < 10)


@click.command(help=__doc__)
@click.option("--first", default=0, help="The first seed.")
@click.option("--count", default=240, help="How many drawings to generate.")
@click.option("--speed", is_flag=True, help="Time five kinds of drawing instead.")
@click.option("--verbose", is_flag=True, help="Show the programs that differ.")
def main(first: int, count: int, speed: bool, verbose: bool) -> None:
    if speed:
        compare_speed()
    written = Path(__file__).with_name("pictures.txt").read_text().strip().split("\n\n")
    cases = [
        *map(drawing, range(first, first + count)),
        *(("written", each) for each in written),
        *(("tunes", Artist(seed).tune()) for seed in range(first, first + TUNES)),
    ]
    tried, same = Counter(topic for topic, _ in cases), Counter[str]()
    for topic, source in cases:
        if not (found := difference(source)):
            same[topic] += 1
        elif verbose:
            print(f"{topic}: {found}\n{source}\n")
    rows = [[topic, tried[topic], same[topic]] for topic in tried]
    print(tabulate([*rows, ["all", tried.total(), same.total()]], ["", "programs", "the same"]))
    sys.exit(same != tried)


if __name__ == "__main__":
    main()
