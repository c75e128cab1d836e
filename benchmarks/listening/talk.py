"""Somebody else talks without a pause: lines must be taken, the ways out must work, and sleep must last."""

import time
from collections.abc import Iterable
from random import Random

import numpy as np

from benchmarks.listening.bench import Bench, programs
from benchmarks.listening.sounds import silence
from benchmarks.listening.trials import Trials, at_least, at_most, missed
from benchmarks.repl_offline import Figure
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.evaluation.matching import line_tokens
from spokenbasic.language import Mode

_BETWEEN_LINES = (1.0, 3.0)
_BEFORE_A_PHRASE = (2.0, 4.0)
_SECONDS_TO_ACT = 2
_EACH_PHRASE = 60
_PACES = (0.8, 0.9, 1.0, 1.1)
_WAYS_OUT = (
    ("stop the program", ["10 GOTO 10", "RUN"], Mode.LINE),
    ("start listening", ["SLEEP"], Mode.LINE),
    ("wake up basic", ["SLEEP"], Mode.LINE),
    ("stop listening", [], Mode.ASLEEP),
)


def _behind_talk(trials: Trials, pieces: list[Samples], down_db: float, random: Random) -> Samples:
    user = np.concatenate(pieces)
    return user + trials.sounds.talk(len(user), down_db, random)


def measure_lines(trials: Trials) -> list[Figure]:
    sounds = trials.sounds
    by_pico = (
        [(sounds.said(words, voice), text) for words, text in program]
        for program, voice, _ in trials.some(programs(trials.recognizer) * len(sounds.voices))
    )
    return [_lines(trials, "Kokoro", sounds.recorded_programs()), _lines(trials, "Pico", by_pico)]


def _lines(trials: Trials, voices: str, read_aloud: Iterable[list[tuple[Samples, str]]]) -> Figure:
    """Each program starts with the talk already running and the user's level unknown."""
    right = total = stray = 0
    for number, whole in enumerate(read_aloud):
        program, random = whole[: trials.limit and trials.limit - total], Random(f"{trials.seed} {number}")
        if not program:
            break
        pieces = [silence(random.uniform(*_BETWEEN_LINES))]
        for said, _ in program:
            pieces += [said, silence(random.uniform(*_BETWEEN_LINES))]
        bench = Bench(trials.recognizer).play(_behind_talk(trials, pieces, 12, random)).finish()
        meant = [line_tokens(text) for _, text in program]
        for line in (line for line in meant if line not in bench.listing):
            stored = next((each for each in bench.listing if each[0] == line[0]), [])
            missed(f"{voices}: {' '.join(line)}: {' '.join(stored) or 'not stored'}")
        right += sum(line in bench.listing for line in meant)
        stray += sum(line not in meant for line in bench.listing)
        total += len(program)
    return at_least(
        f"{voices}: lines right with talk 12 dB down ({stray} stored wrongly)", right, total, 0.85
    )


def measure_ways_out(trials: Trials) -> list[Figure]:
    figures = []
    for phrase, typed, mode in _WAYS_OUT:
        worked = 0
        for _, voice, random in (cases := trials.some([phrase] * _EACH_PHRASE)):
            said = trials.sounds.said(phrase, voice, random.choice(_PACES))
            pieces = [silence(random.uniform(*_BEFORE_A_PHRASE)), said, silence(_SECONDS_TO_ACT)]
            bench = Bench(trials.recognizer, typed).play(_behind_talk(trials, pieces, 10, random))
            if bench.session.mode is mode:
                worked += 1
            else:
                missed(f"{voice}: {phrase}: {bench.shown}")
        name = f'"{phrase}" acts within {_SECONDS_TO_ACT} s, with talk 10 dB down'
        figures.append(at_least(name, worked, len(cases), 0.95))
    return figures


def measure_sleep(trials: Trials) -> list[Figure]:
    return [_waking_on_the_sleep_phrase(trials), *_waking_on_talk(trials)]


def _waking_on_the_sleep_phrase(trials: Trials) -> Figure:
    woke = 0
    for has_talk, voice, random in (cases := trials.some([False, True] * _EACH_PHRASE)):
        said = trials.sounds.said("stop listening", voice, round(random.uniform(0.75, 1.15), 2))
        pieces = [silence(2), said, silence(_SECONDS_TO_ACT)]
        sound = _behind_talk(trials, pieces, 10, random) if has_talk else np.concatenate(pieces)
        if Bench(trials.recognizer, ["SLEEP"]).play(sound).finish().session.mode is not Mode.ASLEEP:
            woke += 1
            missed(f"{voice}: woke on stop listening{' in talk' * has_talk}")
    return at_most('waking on "stop listening", alone or with talk 10 dB down', woke, len(cases), 0)


def _waking_on_talk(trials: Trials) -> list[Figure]:
    """An hour, or 10 s for each case of the limit."""
    wanted = 10 * trials.limit if trials.limit else 3600
    bench, seconds, cpu_seconds, woke = Bench(trials.recognizer, ["SLEEP"]), 0.0, 0.0, 0
    for sentence in trials.sounds.endless_talk():
        began = time.process_time()
        bench.play(sentence)
        cpu_seconds += time.process_time() - began
        seconds += len(sentence) / SAMPLE_RATE
        if bench.session.mode is not Mode.ASLEEP:
            woke += 1
            missed(f"woke after {seconds:.0f} s of talk")
            bench.session.type("SLEEP")
        if seconds >= wanted:
            break
    return [
        Figure(f"waking on {seconds / 60:.0f} minutes of talk", f"{woke} times", "never", woke == 0),
        Figure("CPU meanwhile", f"{cpu_seconds / seconds:.1%} of a core", "", True),
    ]
