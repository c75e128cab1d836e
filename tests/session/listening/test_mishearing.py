"""Whatever is misheard, and however likely each join is said to be, the joiner keeps its promises."""

from random import Random

import pytest

from spokenbasic.language import Recognition, Rejection
from spokenbasic.session.listening.talkers import Talker
from tests.session.listening.spelled import CUT, speak, words_in

TEXTS = ("10 PRINT X", "10 PRINT 5", "20 END", "10 END\n20 END", "PRINT 1", "LIST", "DELETE 10", "EDIT 10")
REPLIES = ("CHANGE X TO Y", "CANCEL", "UNDO", "YES", "NO", "BREAK")
PAUSES = (0.4, 1.0, 2.5, 5.0, 10.0)


class Dice:
    """Each utterance is one word, and each run of them is heard as anything at all."""

    def __init__(self, seed, texts, sure=()):
        self._seed, self._texts, self._sure = seed, texts, dict(sure)

    def recognize(self, audio, context):
        words = " ".join(words_in(audio))
        random = Random(f"{self._seed} {words}")
        if words in self._sure:
            return Recognition(self._sure[words], words, 1.0, heard=words)
        if random.random() < 0.4:
            reason = random.choice([Rejection.UNFINISHED, Rejection.NO_MATCH])
            share = float(reason is Rejection.UNFINISHED)
            return Recognition(
                None, None, 0.0, reason=reason, understood=words, heard=words, unfinished=share
            )
        return Recognition(self.text_for(words, random), words, random.choice([0.3, 0.7, 1.0]), heard=words)

    def text_for(self, words, random):
        return random.choice(self._texts)

    def chance_of(self, join):
        return Random(f"{self._seed} {join.whole.heard}?").choice([0.0, 0.3, 0.7, 1.0])


class FaithfulDice(Dice):
    """A line has all its words in it."""

    def text_for(self, words, random):
        return f"{10 + int(words.split()[0][1:])} REM {words.upper()}"


def paused(random, utterances):
    return [step for each in utterances for step in (each, random.choice(PAUSES))]


@pytest.mark.parametrize("seed", range(150))
def test_nothing_crashes_and_every_stored_line_has_been_shown(seed):
    random = Random(seed)
    words = ["twenty", "thirty", *(f"w{number}" for number in range(12))]
    steps = [(each, random.choices(list(Talker), [8, 1, 1])[0]) for each in words]
    script = paused(random, random.sample([*steps, CUT], 15))
    user = speak(Dice(seed, TEXTS + REPLIES), *script)
    shown = user.shown()
    assert shown and all(line in shown for line in user.listing)
    assert speak(Dice(seed, TEXTS + REPLIES), *script, anticipate=True).shown() == shown


@pytest.mark.parametrize("seed", range(150))
def test_every_utterance_is_shown_alone_or_joined(seed):
    words = [f"w{number}" for number in range(10, 22)]
    shown = speak(FaithfulDice(seed, ()), *paused(Random(seed), words)).shown().lower()
    assert [word for word in words if word not in shown] == []


@pytest.mark.parametrize("seed", range(150))
def test_a_sure_line_is_never_lost_because_of_what_came_before(seed):
    random, no_lines = Random(seed), ("PRINT 1", "LIST", "DELETE 10", "EDIT 10", *REPLIES)
    script = paused(random, [f"w{number}" for number in range(random.randint(1, 4))])
    user = speak(Dice(seed, no_lines, {"sure": "90 END"}), *script, "sure", typed=["10 PRINT X"])
    assert "90 END" in user.listing
