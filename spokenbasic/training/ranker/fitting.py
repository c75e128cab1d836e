"""Maximum likelihood for a log-linear choice, in which any of several options may be right."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
from scipy import optimize, sparse

Options = Sequence[tuple[Mapping[str, float], bool]]
"""Each with its features, and whether it is right."""

_PRIOR = 0.25  # precision, for a weight on a feature of usual size


def yes_or_no(features: Mapping[str, float], is_yes: bool) -> Options:
    return [(features, is_yes), ({}, not is_yes)]


class Choices:
    def __init__(self, choices: Sequence[Options], names: Sequence[str] | None = None) -> None:
        """Those with no right option teach nothing, and are left out."""
        choices = [each for each in choices if any(is_right for _, is_right in each)]
        rows = [row for each in choices for row in each]
        self.names = names or sorted({str(name) for each, _ in rows for name, value in each.items() if value})
        columns = {name: index for index, name in enumerate(self.names)}
        cells = [
            (row, columns[name], float(value))
            for row, (features, _) in enumerate(rows)
            for name, value in features.items()
            if value and name in columns
        ]
        at_rows, at_columns, values = zip(*cells, strict=True)
        self._matrix = sparse.csr_array((values, (at_rows, at_columns)), (len(rows), len(columns)))
        self._rights = np.array([is_right for _, is_right in rows])
        self._sizes = np.array([len(each) for each in choices])
        self._starts = self._sizes.cumsum() - self._sizes

    def loss(self, weights: np.ndarray) -> tuple[float, np.ndarray]:
        """In nats over all the choices, with its gradient."""
        scores = self._matrix @ weights
        of_all, among_all = self._softmax(scores)
        of_right, among_right = self._softmax(np.where(self._rights, scores, -np.inf))
        return float((of_all - of_right).sum()), self._matrix.T @ (among_all - among_right)

    def fit(self, without: Collection[str] = (), costs: tuple[str, ...] = ()) -> dict[str, float]:
        """A feature whose name begins with one of `costs` can only count against an option."""
        used = abs(self._matrix)
        sizes = np.maximum(1.0, used.sum(axis=0) / np.maximum((used > 0).sum(axis=0), 1))
        scales = np.array([name not in without for name in self.names]) / sizes

        def objective(scaled: np.ndarray) -> tuple[float, np.ndarray]:
            loss, gradient = self.loss(scaled * scales)
            return loss + _PRIOR * scaled @ scaled / 2, gradient * scales + _PRIOR * scaled

        bounds = [(None, 0.0 if name.startswith(costs) else None) for name in self.names]
        start = np.zeros(len(scales))
        best = optimize.minimize(objective, start, jac=True, method="L-BFGS-B", bounds=bounds).x * scales
        return {name: round(float(weight), 3) for name, weight in zip(self.names, best, strict=True)}

    def _softmax(self, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        totals = np.logaddexp.reduceat(scores, self._starts)
        return totals, np.exp(scores - np.repeat(totals, self._sizes))
