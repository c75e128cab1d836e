"""Counts the words that people skip, the keywords that they say and the tokens that they write."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from spokenbasic.atomic import write_atomically
from spokenbasic.language import Context, fillers, usage
from spokenbasic.language.script import script_for
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.task import Task
from spokenbasic.recognizer.tree import SKIPPED
from spokenbasic.recognizer.word_parser import WordParse
from spokenbasic.textfile import read_text
from spokenbasic.training.neural.dictation import TEXTS
from spokenbasic.training.ranker.lists import Turn
from spokenbasic.training.ranker.truth import context_of, means

_HEADING = "%version 1\n# Counted in model-written dialogues and programs, by the ranker's recipe.\n"
_PROGRAMS = (TEXTS / "programs.txt", *sorted(Path(__file__).parent.glob("*.txt")))


def count_usage(dialogues: list[list[Turn]]) -> None:
    task = task_without_a_model(Options())
    said = list(_of_dialogues(dialogues, task))
    skipped = Counter((each.word,) for _, parse in said for each in parse.last.path() if each.slot == SKIPPED)
    lines = [parse for kind, parse in said if kind != "number"] + list(_of_programs(task))
    spoken = (
        usage.spoken_units(
            ((each.word, each.slot) for each in parse.last.path()), not parse.text[:1].isdigit()
        )
        for parse in lines
    )
    written = (usage.written_units(line) for parse in lines for line in parse.text.split("\n"))
    _write(fillers.COUNTS_FILE, skipped)
    for path, sentences in ((usage.SPOKEN_FILE, spoken), (usage.WRITTEN_FILE, written)):
        _write(path, Counter(gram for units in sentences for gram in usage.trigrams(units)))


def _of_dialogues(dialogues: list[list[Turn]], task: Task) -> Iterator[tuple[str, WordParse]]:
    for turns in dialogues:
        for turn in (each for each in turns if each.kind in ("line", "row", "number")):
            situation = Situation(task, context_of(turn, turns))
            parses = situation.parser.parses(
                [each for each in turn.words if each not in word_classes().hesitation]
            )
            right = [
                each
                for each in parses
                if not each.unfinished and means(turn, situation.meaning_of(each.text))
            ]
            yield from ((turn.kind, parse) for parse in right[:1])


def _of_programs(task: Task) -> Iterator[WordParse]:
    """As someone who has read the manual would say them."""
    situation = Situation(task, Context())
    for line in (line for path in _PROGRAMS for line in read_text(path).splitlines()):
        if line[:1].isdigit() and (words := script_for(line, situation)):
            yield from situation.parser.parses(words.split())[:1]


def _write(path: Path, counts: Counter) -> None:
    rows = (f"{' '.join(gram)} {count}\n" for gram, count in sorted(counts.items()))
    write_atomically(path, (_HEADING + "".join(rows)).encode())
