"""A task in a context: what is expected now, and what each word would cost."""

from collections.abc import Sequence
from functools import cache, cached_property
from itertools import islice

from spokenbasic.acoustic.pieces import Words
from spokenbasic.editor.document import Document
from spokenbasic.grammar.prediction import Position
from spokenbasic.intents.instructions import Instruction, parse_instruction
from spokenbasic.intents.writing import text_of
from spokenbasic.language.drafting import Drafter
from spokenbasic.language.facts import LineFacts, ProgramFacts
from spokenbasic.language.meaning import Kind, Meaning, resolved
from spokenbasic.language.policy import is_sure
from spokenbasic.language.prices import Prices
from spokenbasic.language.records import Context, Mode
from spokenbasic.language.row_features import features_among_rows
from spokenbasic.language.semantics import SemanticFilter
from spokenbasic.language.semantics.ranks import Expectations
from spokenbasic.language.tasks import ANSWER_OR_LINE, SECOND_THOUGHTS, for_rows
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.recognizer.task import Task
from spokenbasic.recognizer.tree import Node
from spokenbasic.recognizer.word_parser import WordParser

_WORDS_REMEMBERED = 400
_MOST_FAMILIAR = 40
_MOST_SINGULARS = 8  # of the latest names
_FAMILIAR_LENGTHS = range(3, 25)
_TOLERANT_MODES = (Mode.NUMBER_REPLY, Mode.KEY_REPLY, Mode.CONFIRMATION)
_EVERYDAY_WORD = 7.5  # nats under the word model


class Situation:
    """It is the search's `Guide`."""

    def __init__(self, task: Task, context: Context, semantics: bool = True) -> None:
        task = for_rows(task) if context.unnumbered else task
        self.task, self.context, self.is_basic = task, context, task.has_roles
        may_answer = context.may_answer and context.mode in (Mode.LINE, Mode.CONFIRMATION)
        self.takes_lines = self.is_basic and (context.mode is Mode.LINE or may_answer)
        self.takes_requests = self.takes_lines and task.dictionary
        rule = ANSWER_OR_LINE if may_answer else context.mode.value
        self.start = task.predictor.start(rule if self.is_basic else "start")
        self.semantics = SemanticFilter(context) if semantics and self.is_basic else None
        facts = self.semantics.facts if self.semantics else None
        expected = context.replies
        if self.takes_lines:
            expected = (
                *dict.fromkeys(facts.of(facts.current_line).text_words if facts else ()),
                *context.files,
            )
        self.vocabulary = task.vocabulary(list(facts.mentioned) if facts else [], context.names, expected)
        self.follow = Drafter(self.semantics, task.tuning).follow
        familiar = _familiar_words(facts) if facts and task.dictionary else ()
        self.prices = Prices(task.tuning, self.is_basic, bool(facts and facts.keeps_to_short_names), familiar)
        self._strict_parser = cache(lambda start: WordParser(self, start, is_tolerant=False))
        self._meanings: dict[str, Meaning] = {}

    @property
    def second_thoughts(self) -> Position | None:
        has_any = self.is_basic and SECOND_THOUGHTS in self.task.network.entries
        return self.task.predictor.start(SECOND_THOUGHTS) if has_any else None

    @cached_property
    def parser(self) -> WordParser:
        """Nothing is skipped where every word is a reply, or where any talk at all may be heard."""
        is_tolerant = self.takes_lines or (self.is_basic and self.context.mode in _TOLERANT_MODES)
        return WordParser(self, self.start, is_tolerant and self.task.dictionary)

    @cached_property
    def _facts(self) -> Expectations:
        return self.semantics.facts if self.semantics else Expectations(self.context)

    @property
    def document(self) -> Document:
        return self._facts.document

    @cached_property
    def knows_its_names(self) -> bool:
        """Whether it has any, and none that nobody has looked at may have been misheard."""
        is_checked = all(is_sure(each.confidence) for each in self.context.unchecked)
        return is_checked and bool(self.semantics and self.semantics.facts.mentioned)

    def meaning_of(self, text: str) -> Meaning:
        """Of what the grammar wrote."""
        if not self.is_basic:
            return Meaning(Kind.SENTENCE, text)
        return self._meanings.get(text) or self.meaning(parse_instruction(text), text)

    def meaning(self, intent: Instruction, text: str = "") -> Meaning:
        if (text := text or text_of(intent)) not in self._meanings:
            self._meanings[text] = resolved(intent, text, self.document, self.context)
        return self._meanings[text]

    def is_stored(self, text: str) -> bool:
        """Whether what the grammar wrote would become a line of the program."""
        return self.meaning_of(text).kind is Kind.LINE

    def facts_of(self, line: str) -> LineFacts:
        return self._facts.of(line)

    def features_of_a_row(self, meaning: Meaning) -> dict[str, float]:
        """How it fits the blocks of a program without line numbers."""
        return features_among_rows(meaning, self._facts)

    def is_in_a_spelling(self, node: Node) -> bool:
        return node.writes and "spelling" in self.task.rules_at(node.position)

    def unmentioned(self, text: str) -> tuple[str, ...]:
        """The variables that dictated text reads, though the program has never mentioned them."""
        return self._unknown(text, with_reworked=False)

    def to_point_out(self, text: str) -> tuple[str, ...]:
        """Also the new H of H=H-1. That is no reason to distrust the line, which may have H right at last."""
        return self._unknown(text, with_reworked=True) if self.meaning_of(text).is_dictated else ()

    def _unknown(self, text: str, with_reworked: bool) -> tuple[str, ...]:
        if not self.semantics:
            return ()
        known, unknown = set(self.semantics.facts.mentioned), list[str]()
        for line in map(self.facts_of, text.split("\n")):
            read = (*line.read, *sorted(line.self_made | (line.reworked if with_reworked else set())))
            unknown += [name for name in read if name not in known]
            known.update(line.mentioned)
        return tuple(unknown)

    def read(self, words: Words, rule: str) -> list[tuple[str, float]]:
        """What the words write under one rule of the grammar, cheapest first."""
        parses = self._strict_parser(self.task.predictor.start(rule)).parses(words)
        return [(parse.text, parse.cost) for parse in parses if not parse.unfinished]

    def understand(self, words: Sequence[str]) -> str | None:
        """What the grammar writes for exactly these words."""
        whole = (parse for parse in self._strict_parser(self.start).parses(words) if not parse.unfinished)
        return next((parse.text for parse in whole), None)


def _familiar_words(facts: ProgramFacts) -> tuple[str, ...]:
    """A rare word that a program has used once, in a prompt or as a name, is likely to come again."""
    singulars = (name[:-1].lower() for name in islice(facts.mentioned, _MOST_SINGULARS) if name.endswith("S"))
    words = dict.fromkeys(
        [*filter(pronunciations, singulars), *islice(facts.latest_words(), _WORDS_REMEMBERED)]
    )
    sayable = (w for w in words if len(w) in _FAMILIAR_LENGTHS and w.isalpha() and set(w) & set("aeiouy"))
    return tuple(islice((word for word in sayable if word_model.cost(word) > _EVERYDAY_WORD), _MOST_FAMILIAR))
