import numpy as np
import pytest

from spokenbasic.acoustic.framing import network_input
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.pieces import CHARACTERS, Pieces
from spokenbasic.audio import read_audio
from spokenbasic.errors import SpokenBasicError
from spokenbasic.training.neural import batches, noises
from spokenbasic.training.neural.augmentation import Augmenter
from spokenbasic.training.speech.corpus import LabelledClip, load_clips, phones_of, save_clips
from spokenbasic.training.speech.sources import recorded
from tests.cli.commands import CLIPS, json_lines

PIECES = Pieces(["<s>", "</s>", *sorted(CHARACTERS)])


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
    monkeypatch.setattr(batches, "ROUND_SECONDS", 7)
    monkeypatch.setattr(batches, "BATCH_SECONDS", 5)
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


@pytest.fixture
def torch():
    return pytest.importorskip("torch", reason="needs the train extra")


@pytest.fixture
def fresh(torch, tmp_path):
    """Makes a trainer and its networks, whose weights are random and always the same."""
    from spokenbasic.training.neural.decoder import DecoderNetwork
    from spokenbasic.training.neural.network import PhoneNetwork
    from spokenbasic.training.neural.trainer import Networks, Trainer

    def make(checkpoint, seed=0):
        torch.manual_seed(seed)
        networks = Networks(PhoneNetwork(), DecoderNetwork(len(PIECES.spellings)))
        return Trainer(networks, PIECES, tmp_path / checkpoint, threads=2), networks

    return make


def test_a_resumed_run_gives_the_same_model(maker, fresh, torch):
    class Interrupted:
        def round(self, number):
            if number == 2:
                raise KeyboardInterrupt
            return maker.round(number)

    whole, _ = fresh("whole.pt")
    whole.train(maker, 3, seed=1)
    with pytest.raises(KeyboardInterrupt):
        fresh("parts.pt")[0].train(Interrupted(), 3, seed=1)
    resumed, _ = fresh("parts.pt")
    assert resumed.rounds_done == 2
    resumed.train(maker, 3, seed=1)
    assert all(map(torch.equal, whole.averaged.parameters(), resumed.averaged.parameters()))

    stock, tuned, finished = (
        networks.encoder.norm.weight for networks in (fresh("none.pt")[1], whole.averaged, whole.finished())
    )
    assert 0 < (finished - stock).norm() < (tuned - stock).norm()


def test_an_exported_model_runs_and_can_be_taken_up(maker, fresh, tmp_path):
    from spokenbasic.training.neural.export import export_model
    from spokenbasic.training.neural.exported import exported_weights

    first, _ = fresh("first.pt")
    first.train(maker, 2, seed=1)
    export_model(first.averaged, PIECES, tmp_path)
    costs = NeuralFrontEnd("ja", tmp_path / "phones.onnx").frame_costs(next(maker.round(0)).samples[0])
    assert np.exp(-costs).sum(axis=1) == pytest.approx(1, abs=1e-3)

    second, networks = fresh("second.pt", seed=5)
    second.take_up(exported_weights(tmp_path, networks), 2)
    for trained, taken in zip(first.averaged.parameters(), networks.parameters(), strict=True):
        assert not taken.requires_grad or (taken - trained).norm() <= 0.02 * trained.norm()
    second.train(maker, 3, seed=1)
    assert fresh("second.pt")[0].rounds_done == 3

    (tmp_path / "phones-memory.onnx").write_text("not a model")
    with pytest.raises(SpokenBasicError, match="phones-memory.onnx: cannot be read"):
        exported_weights(tmp_path, networks)


def test_the_narrowed_convolution_makes_the_same_of_speech(clips, torch):
    from spokenbasic.training.neural.narrowing import NarrowedConvolution
    from spokenbasic.training.neural.network import Stem

    torch.manual_seed(0)
    stem = Stem().requires_grad_(False)
    stem.shift.normal_()
    stem.conv1.weight[..., 100:] = 0  # as the trained filters do, these span fewer than their 127 taps
    bands = stem.bands(torch.from_numpy(network_input(clips[0].waveform()))[None])
    wide, narrowed = stem.conv2(bands), NarrowedConvolution(stem)(bands)
    assert (narrowed - wide).norm() < 0.02 * (wide - wide.mean(1)).norm()
