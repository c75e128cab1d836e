"""The classic front end, on sounds whose labels are known and on speech."""

from pathlib import Path

import numpy as np
import pytest
from scipy.signal import lfilter

from spokenbasic.acoustic.classic.costs import with_costs
from spokenbasic.acoustic.classic.discriminants import learn_discriminants
from spokenbasic.acoustic.classic.features import (
    CHANNEL_CENTRES,
    FEATURES,
    filter_bank,
    power_spectra,
    sections_of,
    subband_centroids,
)
from spokenbasic.acoustic.classic.front_end import ClassicFrontEnd
from spokenbasic.acoustic.classic.labelling import CLASSES, LABELS
from spokenbasic.acoustic.segments import Segment
from spokenbasic.audio import read_audio
from spokenbasic.language import Recognizer, Rejection
from spokenbasic.recognizer import Options

SPEECH = Path(__file__).parents[1] / "enrolment" / "clips" / "4.ogg"
FORMANTS = {"A": (750, 1200), "I": (280, 2300), "U": (330, 1300), "E": (480, 1950), "O": (480, 800)}


def sound(label, seconds, pitch=120):
    count = round(16000 * seconds)
    if label == "P":
        return np.zeros(count, np.float32)
    if label == "S":
        samples = np.diff(np.random.default_rng(pitch).normal(size=count + 2), 2) / 3
        return (samples / 100).astype(np.float32)
    samples = lfilter([1], [1, -0.9], np.arange(count) % (16000 // pitch) == 0)
    for formant in (*FORMANTS[label], 2800):
        samples = lfilter([1], [1, -2 * 0.98 * np.cos(2 * np.pi * formant / 16000), 0.98**2], samples)
    return (0.05 * samples / samples.std()).astype(np.float32)


def tones(*frequencies):
    return sum(np.sin(2 * np.pi * f * np.arange(3200) / 16000) for f in frequencies).astype(np.float32)


def trained(features):
    sounds = [(label, sound(label, 0.2, pitch)) for label in CLASSES for pitch in (100, 115, 130, 150)]
    classes = np.repeat([CLASSES.index(label) for label, _ in sounds], 20)
    return ClassicFrontEnd(
        features, learn_discriminants(sections_of((s for _, s in sounds), features), classes)
    )


def lasting_labels(front_end, *parts):
    segments = front_end.segments(np.concatenate([sound("P", 0.3), *parts, sound("P", 0.3)]))
    return " ".join(segment.first for segment in segments if segment.duration > 0.035)


@pytest.mark.parametrize("channel", [4, 10, 19])
def test_a_tone_is_loudest_in_its_own_channel(channel):
    assert filter_bank(power_spectra(tones(CHANNEL_CENTRES[channel])))[10].argmax() == channel


def test_each_centroid_lies_at_the_tone_in_its_band():
    frequencies = [900, 1800, 3500, 4400, 6200, 7100]
    centroids = subband_centroids(power_spectra(tones(*frequencies)))[10]
    assert 1000 * centroids == pytest.approx(frequencies, abs=60)


def test_there_is_a_section_every_10_ms_of_the_papers_size():
    shapes = [sections_of([tones(440)], kind).shape for kind in FEATURES]
    assert shapes == [(20, 20), (20, 26), (20, 38)]


@pytest.mark.parametrize("features", FEATURES)
def test_vowels_fricatives_and_pauses_get_their_labels(features):
    said = "A I P U E P O S"
    parts = [sound(label, 0.15) for label in said.split()]
    heard = lasting_labels(trained(features), *parts)
    assert heard.replace(" CO", "") == f"B {said} B"


def test_a_valley_in_a_vowel_is_a_voiced_consonant():
    vowel = sound("A", 0.5)
    dip = 1 - 0.75 * np.exp(-(((np.arange(len(vowel)) - 4000) / 600) ** 2))
    front_end = trained("filterbank")
    assert lasting_labels(front_end, vowel) == "B A B"
    assert lasting_labels(front_end, vowel * dip.astype(np.float32)) == "B A CO A B"


def costs_of(first, second, ratio, duration=0.1):
    return dict(
        zip(LABELS, with_costs([Segment(0, duration, first, second, ratio, 1)]).costs[0], strict=True)
    )


def test_ratio_decides_what_the_second_candidate_costs():
    either, penalised, first_only = (costs_of("A", "O", ratio) for ratio in (0.8, 0.7, 0.6))
    assert either["A"] == penalised["A"] == first_only["A"] == either["O"] == 0
    assert 0 < penalised["O"] < first_only["O"] == first_only["I"]


def test_passing_over_a_segment_costs_by_its_duration_unless_it_is_a_break():
    assert costs_of("A", "O", 0.5, 0.2)["_"] == pytest.approx(2 * costs_of("A", "O", 0.5)["_"])
    assert costs_of("B", "_", 0)["_"] == 0 < costs_of("P", "_", 0)["_"] < costs_of("A", "O", 0.5)["_"]


@pytest.mark.parametrize("features", FEATURES)
def test_segments_cover_the_speech_whatever_its_level(features):
    front_end, samples = ClassicFrontEnd.shipped("en", features), read_audio(SPEECH)
    loud, quiet = front_end.segments(samples), front_end.segments(samples / 1024)
    assert loud.durations.sum() == pytest.approx(len(samples) / 16000, abs=0.011)
    assert [(each.first, each.start) for each in loud] == [(each.first, each.start) for each in quiet]
    assert len(loud) > 15 and all(0 <= each.ratio <= 1 and each.first != each.second for each in loud)


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_silence_and_steady_noise_are_no_speech(lang):
    recognizer = Recognizer(Options(lang=lang, front_end="classic"))
    for samples in (np.zeros(0), np.zeros(5), np.zeros(9000), np.random.default_rng(0).normal(0, 0.1, 16000)):
        assert recognizer.recognize(samples).reason is Rejection.NO_SPEECH


@pytest.mark.parametrize("features", FEATURES)
def test_the_shipped_model_tells_sentences_apart_with_words_it_has_no_graph_for(features, tmp_path):
    lines = ["for i equals one to nineteen step two", "pour a small mug of cocoa", "switch the lights off"]
    grammar = tmp_path / "grammar.lark"
    grammar.write_text('start: "forty" (' + " | ".join(f'"{line}"' for line in lines) + ")")
    recognizer = Recognizer(Options(grammar=grammar, front_end="classic", features=features, rejection=False))
    assert "cocoa" not in recognizer.hearing.lexicon.words
    assert recognizer.recognize(SPEECH).words == f"forty {lines[0]}"
