import pytest

from spokenbasic.language import Context
from spokenbasic.language.homophones import with_likelier_homophones
from spokenbasic.language.situation import Situation
from spokenbasic.recognizer.tracing import Tracer
from tests.recognizer.ideal import recognizer, segments_of


@pytest.mark.parametrize(
    ("said", "proposed"),
    [
        ("ten print quote two small unquote", ["ten print quote too small unquote"]),
        ("ten remark you are write", ["ten remark you are right"]),
        ("ten print quote two players unquote", []),
        ("ten print quote write unquote", []),
        ("ten let x equals two", []),
    ],
)
def test_a_word_of_text_is_also_tried_as_its_neighbours_would_spell_it(said, proposed):
    situation = Situation(recognizer().task, Context())
    parse = situation.parser.parses(said.split())[0]
    reading = Tracer(segments_of(said), situation).reading(parse)
    assert [" ".join(words) for words in with_likelier_homophones(reading, situation)] == proposed
