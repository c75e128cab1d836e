"""The matching rules of the paper's section 4.2, as the cost columns that the search reads."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spokenbasic.acoustic.classic.labelling import BREAK, LABELS, PAUSE
from spokenbasic.acoustic.segments import Segment, Segments

EITHER_RATIO = 0.8
"""From here up, the second candidate is as good as the first."""
FIRST_ONLY_RATIO = 0.6

# In nats. The paper does not give its penalties; these were chosen on synthetic Japanese programs.
SECOND_CANDIDATE_COST = 1.0
UNMATCHED_COST_A_SECOND = 90.0
PAUSE_COST_A_SECOND = 25.0
FAINT_COST_A_SECOND = 10.0
FAINT_DB = (12.0, 26.0)
"""Over this range below the loudest segment, a sound comes to be taken for the room's."""
FORCED_COST = 3.0
"""An arc may take a segment that does not match it, for this much more than passing over it."""

_COLUMNS = {label: index for index, label in enumerate(LABELS)}


@dataclass(frozen=True, eq=False)
class ClassicSegments(Segments):
    """Segments that remember their candidates and RATIO, of which the costs keep only the class."""

    labelled: tuple[Segment, ...]

    def __getitem__(self, index: int) -> Segment:
        return self.labelled[index]


def with_costs(labelled: Sequence[Segment]) -> ClassicSegments:
    columns = np.array([(each.start, each.duration, each.amplitude) for each in labelled], np.float32).T
    costs = np.array([_costs(segment) for segment in labelled], np.float32)
    below_loudest = 20 * np.log10((columns[2].max() + 1e-12) / (columns[2] + 1e-12))
    rates = np.interp(below_loudest, FAINT_DB, (UNMATCHED_COST_A_SECOND, FAINT_COST_A_SECOND))
    costs[:, 0] = np.minimum(costs[:, 0], rates * columns[1])
    return ClassicSegments(LABELS, costs, columns[0], columns[1], columns[2], tuple(labelled))


def _costs(segment: Segment) -> list[float]:
    unmatched = UNMATCHED_COST_A_SECOND * segment.duration
    costs = [unmatched] + [unmatched + FORCED_COST] * (len(LABELS) - 1)
    if segment.first == BREAK:
        costs[0], costs[_COLUMNS[PAUSE]] = 0.0, SECOND_CANDIDATE_COST
    elif segment.first == PAUSE:
        costs[0] = PAUSE_COST_A_SECOND * segment.duration
    elif segment.ratio > FIRST_ONLY_RATIO:
        costs[_COLUMNS[segment.second]] = 0.0 if segment.ratio >= EITHER_RATIO else SECOND_CANDIDATE_COST
    costs[_COLUMNS[segment.first]] = 0.0
    return costs
