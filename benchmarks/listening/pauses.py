"""What follows a pause: remarks, which must change nothing, and the rest of a line, which must be joined."""

from itertools import chain, pairwise
from pathlib import Path
from random import Random

import numpy as np

from benchmarks.listening.bench import Bench, programs, text_of
from benchmarks.listening.sounds import at_level
from benchmarks.listening.trials import Trials, at_least, at_most, missed
from benchmarks.repl_offline import Figure
from benchmarks.unheard_voices import script_lines
from spokenbasic.audio import Samples, read_audio

_COMMANDED = ["10 LET X=3", "100 PRINT X", "110 LET Y=X+1", "120 PRINT X*3"]
_PAUSES = (0.3, 1.2)
_LEAD = 0.5
_HESITATIONS = ("uh", "um")
_AFTER_A_LINE = (0.3, 3.0)
_EACH_REMARK = 5


def _lines(trials: Trials) -> list[tuple[list[str], str]]:
    """The words of each line, after the lines that come before it."""
    return [
        ([text for _, text in program[:place]], words)
        for program in programs(trials.recognizer)
        for place, (words, _) in enumerate(program)
    ]


def measure_remarks(trials: Trials) -> list[Figure]:
    written = [(words, None) for words in script_lines("remarks.txt")] * _EACH_REMARK
    return [
        _remarks(trials, "Pico's remarks", written),
        _remarks(trials, "people's words", trials.sounds.human_words()),
    ]


def _remarks(trials: Trials, name: str, remarks: list[tuple[str, Path | None]]) -> Figure:
    """One in four is said alone. The others follow a line, and are set against that line with no remark."""
    lines, cases, changed = _lines(trials), trials.some(remarks), 0
    for (words, path), voice, random in cases:
        remark = at_level(read_audio(path)) if path else trials.sounds.said(words, voice)
        (earlier, line), pause = random.choice(lines), random.uniform(*_AFTER_A_LINE)
        before = [0.5, trials.sounds.said(line, voice), pause] if random.random() < 0.75 else [0.5]
        bench = Bench(trials.recognizer, earlier).play(*before)
        # After a short pause the line has not been taken yet.
        twin = Bench(trials.recognizer, earlier).play(*before).finish() if pause < 0.8 else bench
        expected = twin.listing
        if bench.play(remark).finish().listing != expected:
            changed += 1
            missed(f"{line if len(before) > 1 else ''} / {pause:.1f} s / {words}: {bench.shown}")
    return at_most(f"{name} that change the program", changed, len(cases), 0.01)


def measure_continuations(trials: Trials) -> list[Figure]:
    """Lines are cut between any two words. A miss is set aside if it is misheard with no pause too."""
    lines = [
        (earlier, _cut(words, Random(f"{trials.seed} {words} {turn}")))
        for earlier, words in _lines(trials)
        for turn in range(3)
    ]
    commands = [(_COMMANDED, words.split(" / ")) for words in script_lines("commands.txt")] * 4
    return [_continuations(trials, "lines", lines), _continuations(trials, "commands", commands)]


def measure_halting(trials: Trials) -> list[Figure]:
    """The same with a pause after every other word, after every word, and between the letters of a word."""
    lines, random = _lines(trials), Random(trials.seed)
    halved = [(earlier, _cut(words, random, len(words.split()) // 2)) for earlier, words in lines]
    word_by_word = [(earlier, words.split()) for earlier, words in lines]
    spelled = [(["5 LET X=3"], words.split(" / ")) for words in script_lines("spelled.txt")] * 4
    return [
        _continuations(trials, "halting lines", halved),
        _continuations(trials, "lines said word by word", word_by_word),
        _continuations(trials, "slowly spelled words", spelled),
    ]


def _cut(words: str, random: Random, pauses: int = 1) -> list[str]:
    said = words.split()
    places = [0, *sorted(random.sample(range(1, len(said)), pauses)), len(said)]
    return [" ".join(said[start:end]) for start, end in pairwise(places)]


def _continuations(trials: Trials, name: str, cases: list[tuple[list[str], list[str]]]) -> Figure:
    joined = misheard = 0
    for (earlier, parts), voice, random in (chosen := trials.some(cases)):
        whole = " ".join(part for part in parts if part not in _HESITATIONS)
        pauses = [random.uniform(*_PAUSES) for _ in parts[1:]]
        meant = Bench(trials.recognizer, [*earlier, text_of(whole, trials.recognizer)]).outcome
        sounds = [trials.sounds.said(part, voice) for part in parts]
        bench = _said(trials, earlier, sounds, pauses)
        if bench.outcome == meant:
            joined += 1
        elif _said(trials, earlier, [np.concatenate(sounds)], []).outcome != meant:
            misheard += 1
        else:
            later = (f" / {pause:.1f} s / {part}" for pause, part in zip(pauses, parts[1:], strict=True))
            missed(f"{parts[0]}{''.join(later)}: {bench.shown}")
    name = f"{name} joined across a pause, without {misheard} that are misheard with no pause"
    return at_least(name, joined, len(chosen) - misheard, 0.97)


def _said(trials: Trials, earlier: list[str], parts: list[Samples], pauses: list[float]) -> Bench:
    timed = zip([_LEAD, *pauses], parts, strict=True)
    bench = Bench(trials.recognizer, earlier).play(*chain.from_iterable(timed)).finish()
    # A question shows what was heard, and the user would agree to it.
    if bench.session.is_asking:
        bench.session.type("YES")
    return bench
