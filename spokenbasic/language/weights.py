"""The fitted weights, kept as a table of features for each way of hearing."""

import math
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import read_text

WEIGHTS_FILE = Path(__file__).with_name("weights.toml")
FORMAT_VERSION = 1
RANKERS = (
    *(f"{task}{by}" for task in ("basic", "own-grammar") for by in ("", "-phones", "-both")),
    "classic",
)
"""With the decoder, without it, and with both models. Each has a second table, of trust in its best."""
JOIN = "join"
END = "end"
"""An empty table, which shows that the file is whole."""
TABLES = (*RANKERS, *(f"{name}-trust" for name in RANKERS), JOIN)
_SMALL = ("phones", "decoder")

Weights = Mapping[str, float]


@cache
def shipped() -> Mapping[str, Weights]:
    return read_weights(WEIGHTS_FILE)


def read_weights(path: Path) -> dict[str, Weights]:
    try:
        tables = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise _damaged(path, str(error)) from None
    if tables.pop("version", None) != FORMAT_VERSION:
        raise _damaged(path, f"its version is not {FORMAT_VERSION}")
    if tables.pop(END, None) != {}:
        raise _damaged(path, "it is cut short")
    for name in TABLES:
        table = tables.get(name)
        if not (table and isinstance(table, dict)):
            raise _damaged(path, f"it has no table [{name}]")
        if odd := [
            key for key, value in table.items() if type(value) is not float or not math.isfinite(value)
        ]:
            raise _damaged(path, f'"{odd[0]}" in [{name}] is no number')
    return tables


def relying(tables: Mapping[str, Weights], on_large: float) -> Mapping[str, Weights]:
    """With the large model's costs weighted by twice `on_large`, and the small one's by the rest of two."""

    def factor(name: str) -> float:
        model = name.removeprefix("free: ").removeprefix("silence: ")
        return (
            2 * on_large
            if model.startswith("large ")
            else 2 - 2 * on_large
            if model.startswith(_SMALL)
            else 1
        )

    return {
        table: {name: weight * factor(name) for name, weight in weights.items()}
        if table.endswith("-both")
        else weights
        for table, weights in tables.items()
    }


def score(features: Mapping[str, float], weights: Weights) -> float:
    return sum(value * weights.get(name, 0.0) for name, value in features.items())


def probability(features: Mapping[str, float], weights: Weights) -> float:
    return logistic(score(features, weights))


def logistic(odds: float) -> float:
    return (1 + math.tanh(odds / 2)) / 2


def log_odds(chance: float) -> float:
    """Bounded, since nothing is ever certain."""
    return math.log((chance + 1e-3) / (1 - chance + 1e-3))


def _damaged(path: Path, cause: str) -> SpokenBasicError:
    return SpokenBasicError(f"{path}: the ranker's weights are damaged ({cause}); install spokenbasic again")
