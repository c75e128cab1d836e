"""In noise, a part and the whole that it joins may be heard as quite different words."""

from random import Random

import numpy as np
import pytest
from spokenbasic.session.listening.additions import Addition

from spokenbasic.language import Context, Recognition, Rejection
from spokenbasic.language.situation import Situation
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.talkers import Talker
from tests.recognizer.ideal import recognizer
from tests.session.listening.test_joiner import speak

SAID = (
    "ten input quote added each month unquote semicolon extra",
    "twenty print quote hello there end quote",
    "thirty remark add up the bill",
    "one five oh let x equals twenty five plus y",
    "forty data spell r u comma twelve",
    "fifty if x equals zero then one hundred ten",
    "change hello to good day",
    "delete line one hundred ten",
    "sorry i meant six",
    "yes",
    "scratch that",
)
STRAYS = ("on", "oh", "each day", "quote", "no", "two", "and", "okay", "spell", "end")


class MishearingRecognizer:
    """The real grammar, given words with slips in them."""

    def __init__(self, random):
        self._random = random
        self.expected = recognizer().expected

    def recognize(self, audio, context):
        said = bytes(np.round(audio * 256).astype(np.uint8)).decode().split()
        words, heard = self._slipped(said), " ".join(self._random.choice([said, self._slipped(said), []]))
        situation, joined = Situation(recognizer().task, context), " ".join(words)
        best = next(iter(situation.parser.parses(words, situation.start)), None) if words else None
        if best is None:
            return Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard=heard)
        if not best.unfinished:
            return Recognition(best.text, joined, self._random.choice([0.3, 0.7, 1.0]), heard=heard)
        expected = recognizer().task.predictor.next_words([best.last.position])
        return Recognition(
            None, None, 0.0, reason=Rejection.UNFINISHED, understood=joined, expected=expected, heard=heard
        )

    def _slipped(self, words):
        if self._random.random() < 0.5:
            return words
        start = self._random.randrange(len(words))
        strays = self._random.choices(STRAYS, k=self._random.randrange(4))
        return " ".join([*words[:start], *strays, *words[start + self._random.randrange(3) :]]).split()


def halting_script(random):
    for sentence in random.choices(SAID, k=4):
        words = sentence.split()
        while words:
            count = random.randint(1, len(words))
            yield " ".join(words[:count]), random.choices(list(Talker), [8, 1, 1])[0]
            yield random.choice([0.4, 1.0, 2.5])
            words = words[count:]


@pytest.mark.parametrize("seed", range(60))
def test_whatever_is_misheard_every_stored_line_has_been_shown(seed):
    random = Random(seed)
    user = speak(*halting_script(random), recognizer=MishearingRecognizer(random))
    shown = user.shown()
    assert shown and all(line in shown for line in user.listing)


@pytest.mark.parametrize(("heard", "added"), [("semicolon extra", ["semicolon", "extra"]), ("oh dear", [])])
def test_a_join_that_is_no_longer_than_its_misheard_first_part_adds_what_was_heard_alone(heard, added):
    def rejected(reason, **words):
        return Heard(Recognition(None, None, 0.0, reason=reason, **words), Context(), None, 0.0, 1.0)

    first = rejected(Rejection.UNFINISHED, understood="ten input quote added each month on each day")
    whole = Heard(Recognition('10 INPUT "ADDED EACH MONTH";EXTRA', SAID[0], 1.0), Context(), None, 0.0, 1.0)
    addition = Addition(first, whole, rejected(Rejection.NO_MATCH, heard=heard))
    assert (addition.words, addition.was_said, addition.is_free_text) == (added, bool(added), False)
