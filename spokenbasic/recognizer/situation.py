"""A task in a context: what is expected now, and what each word would cost."""

from collections.abc import Sequence
from functools import cached_property

from spokenbasic.recognizer.drafting import Drafter
from spokenbasic.recognizer.facts import text_words_of
from spokenbasic.recognizer.prices import Prices
from spokenbasic.recognizer.records import Context, Mode
from spokenbasic.recognizer.second_pass.word_parser import WordParser
from spokenbasic.recognizer.semantics import SemanticFilter
from spokenbasic.recognizer.task import Task


class Situation:
    def __init__(self, task: Task, context: Context, semantics: bool = True) -> None:
        self.task, self.context = task, context
        self.start = task.start(context.mode)
        self.semantics = SemanticFilter(context) if semantics and task.basic else None
        facts = self.semantics.facts if self.semantics else None
        expected = context.replies
        if context.mode is Mode.LINE:
            expected = (*dict.fromkeys(text_words_of(facts.current_line) if facts else ()), *context.files)
        self.vocabulary = task.vocabulary(list(facts.mentioned) if facts else [], context.names, expected)
        self.drafter = Drafter(self.semantics, task.tuning)
        self.prices = Prices(task.tuning, task.basic, bool(facts and facts.keeps_to_short_names))

    @cached_property
    def parser(self) -> WordParser:
        return WordParser(self.task, self.vocabulary, self.drafter, self.prices)

    def understand(self, words: Sequence[str]) -> str | None:
        """What these words would write if they were heard without fault."""
        whole = [parse for parse in self.parser.parses(words, self.start) if not parse.unfinished]
        return whole[0].text if whole else None
