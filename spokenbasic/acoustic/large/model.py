"""The large model at work: from samples to segments of phones, and of word pieces."""

import zlib
from functools import cache
from pathlib import Path

import numpy as np

from spokenbasic.acoustic.framing import PADDING_SAMPLES, log_softmax_costs, network_input, segments_of_frames
from spokenbasic.acoustic.large import store
from spokenbasic.acoustic.large.head import PHONES_A_FRAME, SHIPPED_HEAD, PhoneHead
from spokenbasic.acoustic.large.heard import LargeHeard
from spokenbasic.acoustic.large.mels import log_mels
from spokenbasic.acoustic.large.shape import FRAME_SAMPLES, MOST_FRAMES
from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.pieces import Pieces
from spokenbasic.acoustic.runtime import new_session
from spokenbasic.acoustic.segments import GAP, Floats
from spokenbasic.textfile import read_text

MOST_SAMPLES = (MOST_FRAMES - 1) * FRAME_SAMPLES - 2 * PADDING_SAMPLES
# Packing the weights takes 1.5 s, and saves 30 ms a run.
_RUNS_BEFORE_PACKING = 20


class LargeModel:
    """Use it from one thread."""

    def __init__(self, folder: Path) -> None:
        store.check(folder)
        self._graph, self._head = folder / store.GRAPH, PhoneHead()
        self._session, self._is_packed, self._runs = new_session(self._graph, packs=False), False, 0
        # The first piece stands for an unknown one, so the gap, which the model puts last, takes its place.
        self._labels = (GAP, *read_text(folder / store.PIECES).split()[1:])
        self._spelling = Pieces(self._labels)

    @property
    def version(self) -> str:
        return f"{zlib.crc32(SHIPPED_HEAD.read_bytes()):08x}"

    def pack(self) -> None:
        if not self._is_packed:
            del self._session  # first, or the weights would be in memory twice
            self._session, self._is_packed = new_session(self._graph), True

    def hear(self, samples: Floats) -> LargeHeard:
        """Up to `MOST_SAMPLES`."""
        frames, scores = self.encode(samples)
        scores[:, 0] = scores[:, -1]
        phone_costs, piece_costs = map(log_softmax_costs, (self._head.scores(frames), scores[:, :-1]))
        phone_frames = (FRAME_SAMPLES / PHONES_A_FRAME, -PADDING_SAMPLES)
        return LargeHeard(
            segments_of_frames(phone_costs, PHONE_SETS["en"], samples, *phone_frames),
            segments_of_frames(
                piece_costs, self._labels, samples, FRAME_SAMPLES, -PADDING_SAMPLES, gap_prior=0
            ),
            self._spelling,
        )

    def encode(self, samples: Floats) -> tuple[Floats, Floats]:
        """The frames of the phone layer, and the scores of the pieces."""
        self._runs += 1
        if self._runs > _RUNS_BEFORE_PACKING:
            self.pack()
        mels = log_mels(network_input(samples))
        frames, scores = self._session.run(["frames", "pieces"], {"mels": mels[np.newaxis]})
        return frames[0], scores[0]


large_model = cache(LargeModel)
