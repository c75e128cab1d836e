"""Archives made from written phones, so that tests of the methods need no model."""

from pathlib import Path

import numpy as np

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.retrieval.archive import Archive
from spokenbasic.retrieval.index import Index
from spokenbasic.retrieval.tracks import FENCE, STEPS_PER_NAT, Track

CLIPS = Path(__file__).parent / "clips"
LABELS = PHONE_SETS["en"]
PHONE_SECONDS = 0.08


def numbered(phones):
    return np.array([LABELS.index(phone) for phone in phones.split()])


def track(phones):
    """Each phone is a clear segment and a gap, with every other label 12 nats away."""
    best = np.column_stack([numbered(phones), 0 * numbered(phones)]).ravel()
    costs = np.full((len(LABELS), len(best) + 1), 12 * STEPS_PER_NAT, np.uint8)
    costs[best, np.arange(len(best))] = 0
    costs[:, -1] = FENCE
    return Track(costs, np.rint(np.arange(len(best) + 1) * 500 * PHONE_SECONDS).astype(np.uint32))


def index_of(**recordings):
    return Index(Archive({name: track(phones) for name, phones in recordings.items()}), "en", print)


def babble(random, count, phones=LABELS[1:]):
    return " ".join(random.choices(phones, k=count))
