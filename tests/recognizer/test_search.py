import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

from spokenbasic.grammar.sampling import Sampler
from spokenbasic.language import Context, Mode, Recognizer, Rejection
from spokenbasic.language.policy import is_sure
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.tree import ORDERS
from tests.recognizer.ideal import hear, recognizer, segments_of


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("seed", range(6))
def test_every_order_finds_the_cheapest_sentence(tmp_path, order, seed):
    words = ["red", "green", "blue"]
    grammar = tmp_path / "colours.lark"
    grammar.write_text('start: colour~1..3\ncolour: "red" | "green" | "blue"')
    listener = Recognizer(Options(grammar=grammar, search=order, rejection=False))
    clean = segments_of(" ".join(random.Random(seed).choices(words, k=2)))
    blurred = clean.costs / 4 + np.random.default_rng(seed).uniform(0, 4, clean.costs.shape)
    segments = replace(clean, costs=(blurred - blurred.min(axis=1, keepdims=True)).astype(np.float32))
    matcher = Matcher(segments)

    def cost(sentence):
        ends = Ends(0, np.zeros(1))
        for word in sentence:
            ends = matcher.match(listener.task.graphs[word], ends)
        silence = matcher.gap_sums[-1] - matcher.gap_sums
        return (ends.costs + silence).min() + listener.task.tuning.word * len(sentence)

    sentences = [s for length in (1, 2, 3) for s in itertools.product(words, repeat=length)]
    assert listener.recognize_segments(segments).words == " ".join(min(sentences, key=cost))


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_lines_drawn_from_the_grammar_are_heard(lang):
    listener = recognizer(lang=lang, rejection=False)
    sampler = Sampler(listener.task.network, random.Random(7))
    lines = [sampler.sentence("statement", 12) for _ in range(60)]
    heard = [hear(" ".join(line.words), lang=lang, rejection=False) for line in lines]
    # A few are ambiguous by ear ("to", "two") or spell a reserved word.
    assert sum(h.text == line.text for h, line in zip(heard, lines, strict=True)) >= 54


def test_a_doubtful_letter_gives_an_alternative():
    heard = hear("ten print B/D.IY")
    assert {heard.text, heard.alternatives[0].text} == {"10 PRINT B", "10 PRINT D"}
    assert not is_sure(heard.confidence) and is_sure(hear("ten print w").confidence)


def test_a_long_line_is_searched_in_proportion():
    short, long = (hear("print x" + " plus open paren y times two close paren" * n) for n in (2, 20))
    assert long.text == "PRINT X" + "+(Y*2)" * 20
    assert long.nodes_expanded < 15 * short.nodes_expanded


def test_half_a_line_is_rejected_with_what_could_follow():
    heard = hear("twenty for k equals one")
    assert (heard.text, heard.reason) == (None, Rejection.UNFINISHED)
    assert heard.understood == "twenty for k equals one"
    assert "to" in heard.expected


def test_a_line_that_turns_into_talk_is_rejected_with_its_start():
    heard = hear("twenty go sub thirty shall we have some lunch afterwards")
    assert heard.reason == Rejection.NO_MATCH
    assert heard.understood.startswith("twenty go sub thirty")


@pytest.mark.parametrize(
    "talk", ["we should leave before it gets dark", "have you seen my glasses", "time is money"]
)
def test_talk_is_not_swallowed_by_open_slots(talk):
    assert hear(talk).rejected


def test_silence_is_no_speech():
    assert hear("").reason == Rejection.NO_SPEECH


@pytest.mark.parametrize("start", ["", "twenty print x", "ten remark this is", "oh dear what was it"])
def test_cancel_drops_whatever_came_before(start):
    assert hear(f"{start} cancel").text == "CANCEL"


@pytest.mark.parametrize(
    ("mode", "said", "text"),
    [
        (Mode.NUMBER_REPLY, "minus three point five comma twelve", "-3.5,12"),
        (Mode.NUMBER_REPLY, "ten print x", None),
        (Mode.STRING_REPLY, "good morning", '"GOOD MORNING"'),
        (Mode.STRING_REPLY, "stop the program", "BREAK"),
        (Mode.CONFIRMATION, "yes", "YES"),
        (Mode.ASLEEP, "start listening", "WAKE"),
        (Mode.ASLEEP, "stop listening", None),
        (Mode.ASLEEP, "new program", None),
        (Mode.RUNNING, "stop program", "BREAK"),
    ],
)
def test_each_mode_has_its_own_grammar(mode, said, text):
    assert hear(said, context=Context(mode=mode)).text == text


@pytest.mark.parametrize(("said", "words"), [("five oh five", "five oh five"), ("b oh k", "b o k")])
def test_homophones_in_a_users_grammar_are_put_in_order_by_their_neighbours(tmp_path, said, words):
    grammar = tmp_path / "codes.lark"
    grammar.write_text('start: ("o" | "oh" | "five" | "k" | "b")+')
    listener = recognizer(grammar=grammar)
    best, *others = listener.search(segments_of(said), listener.situation(Context())).readings
    assert best.text == words and all(best.cost < each.cost for each in others)
