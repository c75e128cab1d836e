"""The ways to search. Imports no numpy, as the command's help needs it."""

from dataclasses import dataclass

METHODS = ("graph", "dp", "lines", "index")
DISTANCES = ("costs", "edit", "confusion", "bhattacharyya")
UNITS = ("phone", "triphone", "half-phone", "third-phone", "sub-phonetic")

LIKELY = 0.2
"""The lowest score that the graph method lists unless asked for more."""
UNSCALED_HITS = 10
"""What the other methods list, since their scores only rank."""


@dataclass(frozen=True)
class Method:
    """`distance` and `units` do not apply to the graph method, which matches phones on their costs."""

    name: str = METHODS[0]
    distance: str = DISTANCES[0]
    units: str = UNITS[0]

    def __post_init__(self) -> None:
        for chosen, choices in ((self.name, METHODS), (self.distance, DISTANCES), (self.units, UNITS)):
            if chosen not in choices:
                raise ValueError(f"{chosen!r} is not one of {', '.join(choices)}")
