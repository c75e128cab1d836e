"""Properties of the parser that skips fillers and takes words back."""

import random

import pytest

from spokenbasic.grammar.network import Slot
from spokenbasic.grammar.sampling import Sampler
from spokenbasic.language import Context
from spokenbasic.language.situation import Situation
from tests.recognizer.ideal import task, understood

FILLERS = ("just", "let me see", "you know", "well", "like")
NUMBERS = {"three": 3, "seven": 7, "twelve": 12, "forty": 40, "seventeen": 17, "nine hundred": 900}
MOST_STEPS_A_WORD = 3000


def situation():
    return Situation(task("en"), Context(("10 INPUT X",)))


@pytest.mark.parametrize("seed", range(4))
def test_a_filler_between_any_two_words_of_code_can_be_skipped(seed):
    chance, here = random.Random(seed), situation()
    sampler, tried = Sampler(task("en").network, chance), 0
    while tried < 15:
        words = ("twenty", *sampler.sentence("keyword_statement", 8).words)
        plain = next(iter(here.parser.parses(words)), None)
        if not plain or plain.unfinished or '"' in plain.text:
            continue
        if any(each.slot not in (None, Slot.NAME) for each in plain.last.path()):
            continue
        place, filler = chance.randrange(1, len(words)), chance.choice(FILLERS)
        halting = (*words[:place], *filler.split(), *words[place:])
        assert plain.text in [each.text for each in here.parser.parses(halting)], halting
        tried += 1


@pytest.mark.parametrize("seed", range(4))
def test_a_number_that_is_taken_back_gives_way_to_the_next(seed):
    chance = random.Random(seed)
    forms = {"let x equals": "LET X=", "print x plus": "PRINT X+", "for i equals one to": "FOR I=1 TO "}
    for _ in range(8):
        form, (wrong, right) = chance.choice(list(forms)), chance.sample(list(NUMBERS), 2)
        said = f"twenty {form} {wrong} {chance.choice(['no sorry', 'i mean', 'no wait', 'sorry'])} {right}"
        assert understood(said, "10 INPUT X") == f"20 {forms[form]}{NUMBERS[right]}", said


@pytest.mark.parametrize("seed", range(4))
def test_the_effort_for_any_word_soup_is_in_proportion_to_its_length(seed):
    chance = random.Random(seed)
    troublesome = ["no", "sorry", "quote", "one", "two", "to", "print", "x", "a", "open", "paren", "ten"]
    for vocabulary in (troublesome, [*sorted(task("en").graphs), "zorp", "o'clock", "'", "é", "x" * 200]):
        here, steps = situation(), []
        follow = here.follow
        here.follow = lambda *step, follow=follow, steps=steps: steps.append(None) or follow(*step)
        words = ["twenty", "print", *chance.choices(vocabulary, k=60)]
        here.parser.parses(words)
        assert 0 < len(steps) < MOST_STEPS_A_WORD * len(words)
