"""Multinomial logistic regression that corrects scores which some model already gives."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from spokenbasic.acoustic.framing import log_softmax_costs
from spokenbasic.acoustic.segments import Floats


def fit_softmax(
    inputs: Floats,
    scores: Floats,
    targets: NDArray[np.integer],
    shares: NDArray[np.floating],
    pull: float,
    steps: int = 60,
) -> Floats:
    """Weights for which `scores + inputs @ weights` best predicts the targets.

    `shares` weigh the rows, and `pull` is the price of the weights' squared length.
    """
    shape, rows = (inputs.shape[1], scores.shape[1]), np.arange(len(inputs))

    def loss_and_gradient(flat: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        costs = log_softmax_costs(scores + inputs @ flat.reshape(shape).astype(np.float32))
        errors = np.exp(-np.minimum(costs, 50))  # denormal numbers would slow the product below
        errors[rows, targets] -= 1
        errors *= shares[:, None]
        loss = costs[rows, targets] @ shares + pull / 2 * flat @ flat
        return float(loss), (inputs.T @ errors).ravel() + pull * flat

    start = np.zeros(shape[0] * shape[1])
    found = minimize(loss_and_gradient, start, jac=True, method="L-BFGS-B", options={"maxiter": steps})
    return found.x.reshape(shape).astype(np.float32)
