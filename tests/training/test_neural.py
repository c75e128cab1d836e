import numpy as np
import pytest

from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.audio import read_audio
from spokenbasic.training import batches, noises
from spokenbasic.training.augmentation import Augmenter
from spokenbasic.training.corpus import Clip, load_clips, phones_of, save_clips
from spokenbasic.training.sources import Source
from tests.cli.commands import CLIPS, json_lines


@pytest.fixture
def clips():
    return [
        Clip.of(
            read_audio(CLIPS / "program" / entry["audio"]),
            phones_of(entry["words"].split(), "en", True),
            "en",
        )
        for entry in json_lines((CLIPS / "program" / "manifest.jsonl").read_text())
    ]


@pytest.fixture
def maker(clips, monkeypatch):
    monkeypatch.setattr(noises, "_BANK_SIZE", 12)
    monkeypatch.setattr(batches, "ROUND_SECONDS", 5)
    random = np.random.default_rng(0)
    hiss = random.standard_normal(9000, np.float32)
    bank = noises.NoiseBank([hiss], [clip.waveform() for clip in clips], random)
    augmenter = Augmenter(bank, [hiss * np.exp(-np.arange(9000, dtype=np.float32) / 500)])
    return batches.BatchMaker({Source("program", "en", 1.0): clips}, augmenter, seed=1)


def test_clips_are_kept_whole(clips, tmp_path):
    save_clips(tmp_path / "set.npz", clips)
    for kept, clip in zip(load_clips(tmp_path / "set.npz"), clips, strict=True):
        assert np.array_equal(kept.samples, clip.samples) and np.array_equal(kept.labels, clip.labels)


def test_a_round_depends_only_on_its_number(maker):
    first, other, again = (next(maker.round(number)).samples for number in (3, 4, 3))
    assert np.array_equal(first, again) and not np.array_equal(first, other)
    assert np.isfinite(first).all() and 0.01 < first.std() < 0.2


def test_a_resumed_run_gives_the_same_model(maker, tmp_path, monkeypatch):
    torch = pytest.importorskip("torch", reason="needs the train extra")
    from spokenbasic.training import trainer
    from spokenbasic.training.export import export_model
    from spokenbasic.training.network import PhoneNetwork

    class Interrupted:
        def round(self, number):
            if number == 2:
                raise KeyboardInterrupt
            return maker.round(number)

    def fresh(name):
        torch.manual_seed(0)
        return trainer.Trainer(PhoneNetwork(), tmp_path / name)

    whole = fresh("whole.pt")
    whole.train(maker, 3, seed=1)
    with pytest.raises(KeyboardInterrupt):
        fresh("parts.pt").train(Interrupted(), 3, seed=1)
    resumed = fresh("parts.pt")
    resumed.train(maker, 3, seed=1)
    assert all(map(torch.equal, whole.averaged.parameters(), resumed.averaged.parameters()))

    export_model(resumed.averaged, tmp_path / "phones.onnx")
    costs = NeuralFrontEnd("ja", tmp_path / "phones.onnx").frame_costs(next(maker.round(0)).samples[0])
    assert np.exp(-costs).sum(axis=1) == pytest.approx(1, abs=1e-3)
