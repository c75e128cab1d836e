"""Counts the words that must be skipped for the lists' lines and replies to come out right."""

from collections import Counter

from spokenbasic.atomic import write_atomically
from spokenbasic.language.fillers import COUNTS_FILE
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.tree import SKIPPED
from spokenbasic.training.ranker.lists import Turn
from spokenbasic.training.ranker.truth import context_of, means

_HEADING = (
    "%version 1\n# How often each word was skipped in the dialogues. The ranker's recipe writes this.\n"
)


def count_fillers(dialogues: list[list[Turn]]) -> None:
    task, counts = task_without_a_model(Options()), Counter[str]()
    for turns in dialogues:
        for turn in (each for each in turns if each.kind in ("line", "number")):
            situation = Situation(task, context_of(turn, turns))
            parses = situation.parser.parses(
                [word for word in turn.words if word not in word_classes().hesitation]
            )
            right = (
                each
                for each in parses
                if not each.unfinished and means(turn, situation.meaning_of(each.text))
            )
            if parse := next(right, None):
                counts.update(each.word for each in parse.last.path() if each.slot == SKIPPED)
    rows = "".join(f"{word} {count}\n" for word, count in sorted(counts.items(), key=lambda e: (-e[1], e[0])))
    write_atomically(COUNTS_FILE, (_HEADING + rows).encode())
