"""A task in a context: what is expected now, and what each word would cost."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import islice

from spokenbasic.language.facts import ProgramFacts, facts_of
from spokenbasic.language.prices import Prices
from spokenbasic.language.records import Context, Mode
from spokenbasic.language.semantics import SemanticFilter
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.recognizer.drafting import Drafter
from spokenbasic.recognizer.second_pass.word_parser import WordParser
from spokenbasic.recognizer.task import Task
from spokenbasic.recognizer.tree import Reading

_WORDS_REMEMBERED = 400
_MOST_FAMILIAR = 40
_MOST_SINGULARS = 8  # of the latest names
_FAMILIAR_LENGTHS = range(3, 25)
_SURE_NAME = 0.9
_OF_STATEMENTS = ("numbered", "immediate", "statements")
_OF_EDITS = "editing"
_EVERYDAY_WORD = 7.5  # nats under the word model


class Situation:
    def __init__(self, task: Task, context: Context, semantics: bool = True) -> None:
        self.task, self.context = task, context
        self.start = task.start(context.mode)
        self.semantics = SemanticFilter(context) if semantics and task.basic else None
        facts = self.semantics.facts if self.semantics else None
        expected = context.replies
        if context.mode is Mode.LINE:
            expected = (
                *dict.fromkeys(facts_of(facts.current_line).text_words if facts else ()),
                *context.files,
            )
        self.vocabulary = task.vocabulary(list(facts.mentioned) if facts else [], context.names, expected)
        self.drafter = Drafter(self.semantics, task.tuning)
        familiar = _familiar_words(facts) if facts and task.dictionary else ()
        self.prices = Prices(task.tuning, task.basic, bool(facts and facts.keeps_to_short_names), familiar)

    @cached_property
    def parser(self) -> WordParser:
        return WordParser(self.task, self.vocabulary, self.drafter, self.prices)

    @cached_property
    def unsettled_names(self) -> frozenset[str]:
        """Heard only once, and in more ways than one. The word that was written may be far from it."""
        sounds = Counter(each.name for each in self.context.names)
        facts = self.semantics.facts if self.semantics else None
        return frozenset(name for name in sounds if sounds[name] > 1 and facts and facts.is_unread(name))

    @cached_property
    def knows_its_names(self) -> bool:
        """Whether it has any, and none that nobody has looked at may have been misheard."""
        is_checked = all(each.confidence >= _SURE_NAME for each in self.context.unchecked)
        return is_checked and bool(self.semantics and self.semantics.facts.mentioned)

    def unmentioned(self, reading: Reading) -> tuple[str, ...]:
        """The variables that it reads, though the program has never mentioned them."""
        line = facts_of(reading.text)
        return self._unknown((*line.read, *sorted(line.self_made)), reading)

    def to_point_out(self, reading: Reading) -> tuple[str, ...]:
        """Also the new H of H=H-1. That is no reason to distrust the line, which may have H right at last."""
        line = facts_of(reading.text)
        return self._unknown((*line.read, *sorted(line.self_made | line.reworked)), reading)

    def _unknown(self, read: Sequence[str], reading: Reading) -> tuple[str, ...]:
        if not self.semantics:
            return ()
        names = tuple(name for name in read if name not in self.semantics.facts.mentioned)
        if not names:
            return ()
        rules = self._rules_of(reading)
        return () if rules.isdisjoint(_OF_STATEMENTS) or _OF_EDITS in rules else names

    def is_an_edit(self, reading: Reading) -> bool:
        return _OF_EDITS in self._rules_of(reading)

    def _rules_of(self, reading: Reading) -> set[str]:
        return {rule for node in reading.node.path() for rule in self.task.rules_at(node.position)}

    def understand(self, words: Sequence[str]) -> str | None:
        """What these words would write if they were heard without fault."""
        whole = [parse for parse in self.parser.parses(words, self.start) if not parse.unfinished]
        return whole[0].text if whole else None


def _familiar_words(facts: ProgramFacts) -> tuple[str, ...]:
    """A rare word that a program has used once, in a prompt or as a name, is likely to come again."""
    singulars = (name[:-1].lower() for name in islice(facts.mentioned, _MOST_SINGULARS) if name.endswith("S"))
    words = dict.fromkeys(
        [*filter(pronunciations, singulars), *islice(facts.latest_words(), _WORDS_REMEMBERED)]
    )
    sayable = (w for w in words if len(w) in _FAMILIAR_LENGTHS and w.isalpha() and set(w) & set("aeiouy"))
    return tuple(islice((word for word in sayable if word_model.cost(word) > _EVERYDAY_WORD), _MOST_FAMILIAR))
