"""Calls that the released manual showed, with the attributes that signatures cannot show."""

import io

import pytest

from spokenbasic import BasicError, Context, Interpreter, Mode, Recognizer, SpokenBasicError
from spokenbasic.audio import read_utterance, stream_audio
from spokenbasic.audio.endpointing import split_utterances
from spokenbasic.lexicon import dictionary, pronounce, spell, word_model
from spokenbasic.retrieval import Method, Searcher
from tests.cli.commands import CLIPS

LINES = [CLIPS / "program" / f"rms-{number}.ogg" for number in (10, 20)]


def test_lines_are_recognised_and_run():
    recognizer, context, output = Recognizer(), Context(), io.StringIO()
    for clip in LINES:
        context = context.after(recognizer.recognize(clip, context))
    Interpreter("\n".join(context.program), stdout=output).run()
    assert output.getvalue() == " 35 \n"
    segments = recognizer.front_end.segments(read_utterance(LINES[1]))
    assert recognizer.recognize_segments(segments, Context(mode=Mode.LINE)).text == "20 PRINT X*7"
    assert "print" in recognizer.expected("twenty", context)


def test_the_interpreter_keeps_its_program_and_variables_and_places_its_errors():
    basic = Interpreter('10 INPUT "SIDE";S', stdin=io.StringIO("7"), stdout=io.StringIO())
    assert basic.run().status.name == "ENDED"
    assert (basic.variables["S"], basic.program.get(10).number, basic.program.warnings) == (7, 10, ())
    with pytest.raises(SpokenBasicError) as caught:
        basic.enter("20 PRINT )")
    error = caught.value
    assert isinstance(error, BasicError) and error.cause
    assert (error.line, error.text[error.column]) == (20, ")")


def test_a_stream_is_split_and_searched(tmp_path):
    (utterance,) = split_utterances(stream_audio(LINES[1]))
    assert utterance.start < utterance.end
    searcher = Searcher(cache=tmp_path)
    (hit,) = searcher.index(LINES).search(searcher.text_query("print"), Method("dp", "costs", "phone"), top=1)
    assert (hit.audio, hit.line) == (str(LINES[1]), None)


def test_the_dictionary_answers():
    assert ("DH", "AH") in dictionary.pronunciations("the")
    assert "two" in dictionary.homophones(("T", "UW"))
    assert pronounce.pronounce("maxval", "en")[0][0] == "M"
    assert spell.spell(("Z", "AO", "R", "P")) == "zorp"
    assert word_model.cost("over", "game") > 0
