import numpy as np
import pytest

from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.pieces import CHARACTERS, Pieces
from spokenbasic.audio import read_audio
from spokenbasic.training.neural import batches, noises
from spokenbasic.training.neural.augmentation import Augmenter
from spokenbasic.training.speech.corpus import LabelledClip, load_clips, phones_of, save_clips
from spokenbasic.training.speech.sources import recorded
from tests.cli.commands import CLIPS, json_lines


@pytest.fixture
def clips():
    return [
        LabelledClip.of(
            read_audio(CLIPS / "program" / entry["audio"]),
            phones_of(entry["words"].split(), "en", True),
            "en",
            entry["words"].split(),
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
    return batches.BatchMaker([batches.Portion(recorded("program"), 1.0)], lambda _: clips, augmenter, seed=1)


def test_clips_are_kept_whole(clips, tmp_path):
    save_clips(tmp_path / "set.json", clips)
    for kept, clip in zip(load_clips(tmp_path / "set.json"), clips, strict=True):
        assert np.array_equal(kept.samples, clip.samples) and np.array_equal(kept.labels, clip.labels)
        assert kept.words == clip.words


def test_a_round_depends_only_on_its_number(maker):
    first, other, again = (next(maker.round(number)).samples for number in (3, 4, 3))
    assert np.array_equal(first, again) and not np.array_equal(first, other)
    assert np.isfinite(first).all() and 0.01 < first.std() < 0.2


def test_a_resumed_run_gives_the_same_model(maker, tmp_path):
    torch = pytest.importorskip("torch", reason="needs the train extra")
    from spokenbasic.training.neural import trainer
    from spokenbasic.training.neural.decoder import DecoderNetwork
    from spokenbasic.training.neural.export import export_model
    from spokenbasic.training.neural.network import PhoneNetwork

    pieces = Pieces(["<s>", "</s>", *sorted(CHARACTERS)])

    class Interrupted:
        def round(self, number):
            if number == 2:
                raise KeyboardInterrupt
            return maker.round(number)

    def fresh(name):
        torch.manual_seed(0)
        return trainer.Trainer(
            trainer.Networks(PhoneNetwork(), DecoderNetwork(len(pieces.spellings))), pieces, tmp_path / name
        )

    whole = fresh("whole.pt")
    whole.train(maker, 3, seed=1)
    with pytest.raises(KeyboardInterrupt):
        fresh("parts.pt").train(Interrupted(), 3, seed=1)
    resumed = fresh("parts.pt")
    resumed.train(maker, 3, seed=1)
    assert all(map(torch.equal, whole.averaged.parameters(), resumed.averaged.parameters()))

    stock, tuned, finished = (
        networks.encoder.norm.weight
        for networks in (fresh("none.pt").averaged, whole.averaged, whole.finished())
    )
    assert 0 < (finished - stock).norm() < (tuned - stock).norm()

    export_model(resumed.finished(), pieces, tmp_path)
    costs = NeuralFrontEnd("ja", tmp_path / "phones.onnx").frame_costs(next(maker.round(0)).samples[0])
    assert np.exp(-costs).sum(axis=1) == pytest.approx(1, abs=1e-3)
