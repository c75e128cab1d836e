import random

import numpy as np
import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.pieces import Pieces
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.training.neural.dictation import Dictator
from spokenbasic.training.speech.corpus import ARTICLE, HESITATIONS, LabelledClip, phones_of
from spokenbasic.training.speech.effects import at_tempo, through_codec
from spokenbasic.training.speech.resuming import results_kept_in
from spokenbasic.training.speech.splicing import AlignedPhone, Splicer
from tests.recognizer.ideal import understood


def tone(hertz, seconds):
    return np.sin(2 * np.pi * hertz * np.arange(int(seconds * SAMPLE_RATE)) / SAMPLE_RATE).astype(np.float32)


def pitch(samples):
    return np.abs(np.fft.rfft(samples, SAMPLE_RATE)).argmax()


def test_slow_speech_keeps_its_pitch():
    slow = at_tempo(tone(440, 1), 0.6)
    assert len(slow) / SAMPLE_RATE == pytest.approx(1 / 0.6, abs=0.2) and pitch(slow) == pytest.approx(
        440, abs=4
    )


@pytest.mark.parametrize("seed", range(8))
def test_a_codec_keeps_length_and_pitch(seed):
    received = through_codec(tone(440, 1), np.random.default_rng(seed))
    assert len(received) == SAMPLE_RATE and pitch(received) == pytest.approx(440, abs=4)


def test_a_word_that_nobody_said_is_spliced_from_the_phones_of_others():
    def hertz(phone):
        return 200 + 100 * PHONE_SETS["en"].index(phone)

    words = [phones_of([word], "en", True) for word in ["pretty", "rinse", "tent"] * 6]
    clips = [
        LabelledClip.of(np.concatenate([tone(hertz(p), 0.1) for p in word]), word, "en") for word in words
    ]
    aligned = [
        [[AlignedPhone(phone, 10 * place, 10, 0) for place, phone in enumerate(word)]] for word in words
    ]
    [made] = Splicer(clips, aligned)([["print"]], random.Random(1))
    heard = [pitch(made.waveform()[start + 400 : start + 1200]) for start in range(0, 8000, 1600)]
    assert heard == pytest.approx([hertz(phone) for phone in ("P", "R", "IH", "N", "T")], abs=30)


def test_stopped_work_on_clips_goes_on_from_its_last_whole_step(tmp_path):
    kept, done = tmp_path / "squares.json", []

    def squares(clips, stop_at=None):
        for clip in clips:
            if clip == stop_at:
                raise KeyboardInterrupt
            done.append(clip)
            yield clip, clip**2

    with pytest.raises(KeyboardInterrupt):
        results_kept_in(kept, range(8), lambda clips: squares(clips, stop_at=4), 3)
    assert results_kept_in(kept, range(8), squares, 3) == [[clip, clip**2] for clip in range(8)]
    assert done == [0, 1, 2, 3, 3, 4, 5, 6, 7]


def test_the_voices_mostly_dictate_what_the_grammar_understands_and_sometimes_hesitate():
    dictator = Dictator(random.Random(5), None)
    said = [" ".join(words).replace(ARTICLE, "a") for _ in range(80) if (words := dictator.utterance())]
    assert 0.5 < np.mean([understood(words) is not None for words in said]) < 0.9
    assert any(HESITATIONS.keys() & words.split() for words in said)


def test_pieces_merge_in_their_order_and_give_the_words_back():
    pieces = Pieces(["<s>", "</s>", "ab", "▁a", "▁ab", "▁", "a", "b", "c"])
    assert [pieces.spellings[number] for number in pieces.encode(["abc", "a-b"])] == [
        "▁ab",
        "c",
        "▁a",
        "▁",
        "b",
    ]
    assert pieces.decode(pieces.encode(["abc", "cab"])) == ("abc", "cab")
