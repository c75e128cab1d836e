"""Real audio through both passes of the shipped model."""

import gc
import shutil
import weakref
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from spokenbasic.acoustic.decoder import WordDecoder
from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.errors import SpokenBasicError
from spokenbasic.language import Context, Mode, Rejection
from spokenbasic.language.policy import is_sure
from tests.cli.commands import CLIPS as COMMAND_CLIPS
from tests.recognizer import ideal
from tests.recognizer.ideal import recognizer

CLIPS = Path(__file__).parent / "clips"
REPL_CLIPS = Path(__file__).parents[1] / "session" / "clips"
REPLY = Context(mode=Mode.STRING_REPLY)
HELLO = "ten print quote hello world end quote"


def clip(words, voice="*"):
    return min(CLIPS.glob(f"{voice}-{words.replace(' ', '-')}.ogg"))


def hear(words, *program, **options):
    return recognizer(**options).recognize(clip(words), Context(program))


def decoding(samples):
    return recognizer().hearing.decoder.decoding(recognizer().front_end.segments(samples).encoded)


@pytest.mark.parametrize("voice", ["rms", "slt", "awb"])
def test_the_first_sentence_of_the_readme(voice):
    assert recognizer().recognize(clip(HELLO, voice)).text == '10 PRINT "HELLO WORLD"'


@pytest.mark.parametrize(
    ("words", "program", "text"),
    [
        ("ten let high score equals zero", (), "10 LET HIGHSCORE=0"),
        ("okay um twenty print x please", ("10 INPUT X",), "20 PRINT X"),
        ("would you run the program", (), "RUN"),
    ],
)
def test_the_decoder_brings_forms_of_its_own(words, program, text):
    assert hear(words, *program).text == text


@pytest.mark.parametrize(
    ("file", "program"),
    [(clip(HELLO, "rms"), ()), (REPL_CLIPS / "change-world-to-friend.ogg", ('10 PRINT "HELLO WORLD"',))],
    ids=["line", "edit"],
)
def test_an_intent_is_doubted_as_far_as_the_decoder_is_unsure_of_all_words(file, program):
    listener = recognizer()
    heard = listener.deliberate(listener.front_end.segments(read_audio(file)), Context(program))
    unsure = replace(
        heard.evidence,
        readings=[replace(each, decoder_cost=each.decoder_cost + 20) for each in heard.evidence.readings],
        free=[each._replace(decoder_cost=each.decoder_cost + 20) for each in heard.evidence.free],
    )
    assert listener.ranked(unsure).confidence < heard.ranking.confidence
    assert is_sure(heard.ranking.confidence)


def test_a_name_said_in_letters_swallows_no_words():
    heard = hear("eighty m p g equals miles divided by gallons", "10 INPUT MILES,GALLONS")
    assert heard.text == "80 MPG=MILES/GALLONS"


def test_a_reply_is_free_text():
    words = "the kitchen was full of strangers"
    assert recognizer().recognize(clip(words), REPLY).text == f'"{words.upper()}"'


def test_a_word_that_the_grammar_lacks_is_passed_over_and_reported():
    heard = hear(words := "thirty if x is roughly five then seventy", "10 X=1")
    assert (heard.text, heard.passed_over, heard.heard) == ("30 IF X=5 THEN 70", "roughly", words)


def test_a_line_that_would_lose_its_last_word_is_not_taken():
    heard = hear("twenty print x quickly", "10 X=1")
    assert (heard.text, heard.heard) == (None, "twenty print x quickly")


def test_talk_is_rejected_and_shown_with_no_line_on_offer():
    words = "the kitchen was full of strangers"
    heard = hear(words)
    assert (heard.reason, heard.heard, heard.suggestion) == (Rejection.NO_MATCH, words, None)


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("thirty go to fifty no sorry fifty two", "30 GOTO 52"),
        ("ten let x equals ten let y equals four", "10 LET Y=4"),
    ],
)
def test_what_the_speaker_took_back_is_left_out(words, text):
    assert hear(words).text == text


def test_an_invented_name_is_found_again_in_another_voice():
    first = hear("ten let zorp equals five")
    second = recognizer().recognize(clip("twenty print zorp"), Context().after(first))
    assert second.text == f"20 PRINT {first.learned[0].name}" and not second.unmentioned


def test_a_variable_that_was_never_mentioned_is_pointed_out():
    heard = recognizer().recognize(REPL_CLIPS / "twenty-print-x.ogg", Context(("10 TOTAL=1",)))
    assert heard.text == "20 PRINT X" and heard.unmentioned == ("X",)


@pytest.mark.parametrize(
    ("said", "strangers"),
    [
        ("twenty let t equals s minus t", ("T",)),
        ("twenty let t equals t minus s", ("T",)),
        ("twenty let t equals two times t", ("T",)),
        ("twenty let t equals t plus s", ()),
        ("twenty let t equals one minus t", ()),
        ("twenty input t comma a open paren t minus one close paren", ()),
        ("twenty let t equals one colon let t equals s minus t", ()),
    ],
)
def test_so_is_one_that_is_made_from_itself_unless_it_counts(said, strangers):
    assert ideal.hear(said, "10 INPUT S").unmentioned == strangers


def test_a_clear_plain_line_needs_no_decoder():
    assert recognizer().recognize(COMMAND_CLIPS / "program" / "rms-20.ogg", Context(("10 X=3",))).heard == ""
    assert hear(HELLO).heard.startswith("ten print quote")
    assert hear(HELLO, decoder=False).heard == ""


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", ["silence", "hiss", "hum", "clicks"])
@pytest.mark.parametrize("context", [Context(), REPLY], ids=["line", "reply"])
def test_it_invents_no_words_for_silence_or_noise(kind, seed, context):
    random = np.random.default_rng(seed)
    time = np.arange(random.integers(1, 5) * SAMPLE_RATE) / SAMPLE_RATE
    samples = {
        "silence": 0 * time,
        "hiss": random.normal(0, 0.1, len(time)),
        "hum": 0.3 * np.sign(np.sin(2 * np.pi * random.uniform(50, 200) * time)),
        "clicks": random.normal(0, 0.3, len(time)) * np.exp(-80 * (time % random.uniform(0.2, 0.6))),
    }[kind]
    heard = recognizer().recognize(samples, context)
    assert heard.rejected and heard.heard == ""


def test_it_cannot_loop_past_the_phones_that_were_heard():
    listener = recognizer()
    segments = listener.front_end.segments(np.tile(read_audio(clip(HELLO)), 5))
    # The decoder is given five sentences, and the first pass only the start of one.
    start = {name: getattr(segments, name)[:12] for name in ("costs", "starts", "durations", "amplitudes")}
    cut = replace(segments, **start)
    free = listener.deliberate(cut, REPLY).evidence.free
    assert 0 < max(len(each.words) for each in free) <= len(cut.best_phones()) + 3


def test_the_decoders_costs_are_freed_without_a_collection():
    at_work = decoding(read_audio(clip(HELLO)))
    gc.disable()
    try:
        at_work.word_costs([tuple(HELLO.split())])
        costs = weakref.ref(at_work._root.next_costs)
        del at_work
        assert costs() is None
    finally:
        gc.enable()


def test_a_decoder_that_has_lost_its_place_drops_no_words_and_is_doubted():
    listener, once = recognizer(), read_audio(clip(HELLO))
    # The phones are of three sentences, and the decoder is given only one.
    thrice = listener.front_end.segments(np.tile(once, 3))
    skipping = replace(thrice, encoded=listener.front_end.segments(once).encoded)
    heard = listener.recognize_segments(skipping, REPLY)
    assert heard.text.split().count("PRINT") == 3 and not is_sure(heard.confidence)


def test_a_line_said_again_loses_ground_to_its_rivals_but_a_clear_one_stays():
    segments = recognizer().front_end.segments(read_audio(clip("ten let zorp equals five")))
    first = recognizer().deliberate(segments, Context()).ranking.intents[0]
    again = recognizer().deliberate(segments, Context(repeated=first.candidate.text)).ranking
    shares = {each.candidate.text: each.share for each in again.intents}
    assert shares[first.candidate.text] < first.share
    assert hear(HELLO, '10 PRINT "HELLO WORLD"').text == '10 PRINT "HELLO WORLD"'


def test_a_guess_changes_the_effort_and_not_the_reading():
    samples, words = read_audio(clip(HELLO)), tuple(HELLO.split())
    unaided, aided = decoding(samples), decoding(samples)
    aided.word_costs([words])
    readings = [
        each.free_readings(guess, range(40), 1, 0.0)[0] for each, guess in ((unaided, ()), (aided, words))
    ]
    assert readings[0].words == readings[1].words == words
    assert aided.runs == 1 < unaided.runs


def test_sentences_weighed_together_cost_what_they_do_alone():
    samples = read_audio(clip(HELLO))
    sentences = [tuple(HELLO.replace("hello", word).split()) for word in ("hello", "yellow", "a low")]
    together = [sum(costs) for costs in decoding(samples).word_costs(sentences)]
    alone = [sum(decoding(samples).word_costs([words])[0]) for words in sentences]
    assert together == pytest.approx(alone, abs=0.5, rel=0.1) and min(together) == together[0]


def test_a_decoder_beside_another_encoder_is_refused(tmp_path):
    shutil.copy(recognizer().hearing.decoder.file, tmp_path / "phones-decoder.onnx")
    (tmp_path / "phones.onnx").write_bytes(b"another")
    with pytest.raises(SpokenBasicError, match="phones-decoder.onnx: this decoder was not trained with"):
        assert WordDecoder(tmp_path / "phones.onnx").pieces
