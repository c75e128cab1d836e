"""The shipped grammars against the interpreter, and against the manual."""

import random
import re
from functools import cache
from pathlib import Path

import pytest

from spokenbasic.basic import COMMANDS, KEYWORDS, check_line, is_name
from spokenbasic.basic.parsing.words import ALL_FUNCTIONS, UNRESERVED_KEYWORDS
from spokenbasic.grammar.compiler import compile_grammar
from spokenbasic.grammar.files import shipped_grammar
from spokenbasic.grammar.prediction import Predictor
from spokenbasic.grammar.sampling import Sampler
from spokenbasic.intents.instructions import BasicLine, parse_instruction
from spokenbasic.language import Mode
from spokenbasic.language.facts import facts_of
from spokenbasic.language.policy import is_sure
from tests.recognizer.ideal import parsed, read, understood

MANUAL = "".join(
    (Path(__file__).parents[2] / "docs/reference" / page).read_text(encoding="utf-8")
    for page in ("spoken-language.md", "japanese.md")
)
EXAMPLE_ROW = re.compile(r"^\| `(?P<text>.+?)` \| (?P<said>[^|]+?) \|", re.MULTILINE)


@cache
def network(lang):
    return compile_grammar(shipped_grammar(lang), tuple(Mode))


class SensibleSampler(Sampler):
    """Leaves out what a grammar cannot know to be wrong. The semantic filter or the REPL refuses those."""

    def _walk(self, rule, words, written, max_words):
        start = len(written)
        finished = super()._walk(rule, words, written, max_words)
        text = "".join(written[start:])
        if rule == "name":
            return finished and is_name(text) and is_name(f"{text}$")
        if rule == "while_empty":
            return False
        if rule == "target":
            return finished and len(text) < 8
        if rule == "parameters":
            names = text.strip("()").split(",")
            return finished and len(set(names)) == len(names)
        if rule == "conditional":
            return finished and not re.search("DATA .* ELSE", text)
        ranges = re.findall(r"DEF[A-Z]{3} ([A-Z])-([A-Z])", text)
        return finished and all(first <= last for first, last in ranges)


@pytest.mark.parametrize(("lang", "rule"), [("en", "statements"), ("en", "assignment"), ("ja", "statement")])
def test_whatever_can_be_said_is_basic(lang, rule):
    sampler = SensibleSampler(network(lang), random.Random(1976))
    for _ in range(700):
        check_line("10 " + sampler.sentence(rule, 30).text)


def test_every_keyword_command_and_function_can_be_said():
    states = network("en").states
    written = [arc.written for state in states for arc in state.words]
    written += [text for state in states for text, _ in state.writes]
    sayable = set(re.findall(r"[A-Z]+\$?", " ".join(written)))
    assert {*KEYWORDS, *COMMANDS, *ALL_FUNCTIONS, *UNRESERVED_KEYWORDS} - sayable == set()


def manual_examples():
    for row in EXAMPLE_ROW.finditer(MANUAL):
        for said in row["said"].split(" · "):
            yield said, row["text"]


def test_the_manual_has_examples():
    assert len(list(manual_examples())) > 100


@pytest.mark.parametrize(("said", "text"), list(manual_examples()))
def test_the_manual_says_what_the_grammar_writes(said, text):
    predictor = Predictor(network("en" if said.isascii() else "ja"))
    rules = (Mode.CONFIRMATION, "expression", "string_expression", "relation", "print_item")
    parts = [predictor.text_of(said.split(), rule) for rule in rules if rule in predictor.network.entries]
    assert text in [parsed(said), *parts] or parsed(said, "10 END") == text or understood(said) == text


def heard_in_a_program(said, text):
    """A statement is said as the next line of a program that has its variables."""
    names = ",".join(dict.fromkeys(facts_of(text).read)) or "X"
    intent = parse_instruction(text)
    if said.isascii() and isinstance(intent, BasicLine) and not (intent.number or intent.command_name):
        return read(f"twenty {said}", f"10 INPUT {names}"), f"20 {text}"
    return read(said), text


def test_the_ranker_takes_nearly_all_of_the_manuals_sentences_and_is_sure_of_no_other_reading():
    heard = [heard_in_a_program(said, text) for said, text in manual_examples() if parsed(said) == text]
    missed = {text: each for each, text in heard if each.text != text}
    assert [text for text, each in missed.items() if is_sure(each.confidence)] == []
    assert len(missed) <= 0.02 * len(heard), list(missed)


def test_the_manual_shows_every_japanese_word():
    assert [word for word in network("ja").word_lines if word not in MANUAL] == []
