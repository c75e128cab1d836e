import numpy as np
import pytest

from spokenbasic.acoustic.framing import FRAME_SAMPLES, frame_count, segments_of_frames
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.audio import read_audio
from tests.cli.commands import CLIPS, json_lines


def test_clear_runs_merge_and_doubtful_frames_stay_apart():
    gap, sure, torn = [0.998, 0.001, 0.001], [0.001, 0.998, 0.001], [0.001, 0.6, 0.399]
    costs = -np.log(np.array([gap] * 5 + [sure] * 2 + [torn] * 2 + [gap] * 3, np.float32))
    segments = segments_of_frames(costs, ("_", "a", "b"), np.full(8 * FRAME_SAMPLES, 0.5, np.float32))
    assert [segment.first for segment in segments] == ["_", "a", "a", "a", "_"]
    assert (segments[2].second, segments[2].ratio) == ("b", pytest.approx(0.399 / 0.6))
    assert (segments[1].duration, segments[1].amplitude) == pytest.approx((0.048, 0.5))
    assert segments.best_phones() == ("a",)


def test_a_long_recording_is_heard_like_its_parts():
    entry = json_lines((CLIPS / "program" / "manifest.jsonl").read_text())[0]
    line, front_end = read_audio(CLIPS / "program" / entry["audio"]), NeuralFrontEnd()
    recording = np.tile(line, 15)
    assert len(front_end.frame_costs(recording)) == frame_count(len(recording))
    segments = front_end.segments(recording)
    assert segments.durations.sum() == pytest.approx(len(recording) / 16000, abs=0.03)
    assert len(segments.best_phones()) == pytest.approx(
        15 * len(front_end.segments(line).best_phones()), rel=0.1
    )
