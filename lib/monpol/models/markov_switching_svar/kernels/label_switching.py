"""Label switching: crossing between the two numberings of the variance regimes.

The likelihood is the same either way. The prior is not, since it fixes `ξ` in the first regime, so
the numberings are modes of unequal weight. With many lags they are also far apart, because the
prior shrinks the lags by different amounts in the two. So the swap can be tempered, as in Neal
(1996): the prior moves by small steps to halfway between them, where a swap is free, and back.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import log_gig, slice_step
from monpol.kernels.jit import kernel
from monpol.kernels.linalg import assign, dot, times
from monpol.kernels.regimes import backward_sample
from .equations import Moments, draw_equations, gather, squared_residuals
from .likelihood import (
    Parameters,
    Problem,
    joint_transition,
    log_prior_gain,
    reverse_variances,
    run_filter,
)


@kernel
def swap_variance_labels(
    rng: Generator, problem: Problem, parameters: Parameters, steps: int
) -> None:
    """One Metropolis move, with the regimes integrated out. With one step it is the plain swap."""
    rows, precision, coefficient_staying, variance_staying = parameters
    moved = Parameters(rows.copy(), precision.copy(), coefficient_staying, variance_staying)
    log_ratio, gain = 0.0, log_prior_gain(problem, moved)
    for backwards in (False, True):
        for turn in range(steps):
            i = steps - turn if backwards else turn + 1
            if turn:
                _tempered_iteration(
                    rng, problem, moved, _blend(i - 1 + backwards, steps), backwards
                )
                gain = log_prior_gain(problem, moved) * (-1.0 if backwards else 1.0)
            log_ratio += (_blend(i, steps) - _blend(i - 1, steps)) * gain
        if not backwards:
            moved, _ = reverse_variances(problem, moved)
    if np.log(rng.random()) < log_ratio:
        assign(rows, moved.rows)
        assign(precision, moved.precision)
        assign(variance_staying, moved.variance_staying)


@kernel
def _blend(step: int, steps: int) -> float:
    """The power of the other numbering's prior. The first steps change the posterior most."""
    return 0.5 * (step / steps) ** 2


@kernel
def _tempered_iteration(
    rng: Generator, problem: Problem, parameters: Parameters, blend: float, backwards: bool
) -> None:
    """On the way back the steps come in reverse order, which makes the whole move reversible."""
    filtered, _ = run_filter(problem, parameters)
    path = backward_sample(rng, filtered, joint_transition(parameters))
    moments = gather(problem, path, parameters)
    for equations_now in (not backwards, backwards):
        if equations_now:
            draw_equations(rng, problem, moments, parameters, blend, backwards)
        else:
            _draw_tempered_precisions(rng, problem, moments, parameters, blend, backwards)


@kernel
def _draw_tempered_precisions(
    rng: Generator,
    problem: Problem,
    moments: Moments,
    parameters: Parameters,
    blend: float,
    backwards: bool,
) -> None:
    precision, shape, rate = parameters.precision, problem.precision_shape, problem.precision_rate
    last = len(precision) - 1
    for j in range(precision.shape[1]):
        for i in range(last):
            v = last - i if backwards else i + 1
            power = 0.5 * moments.variance_counts[v]
            linear = 0.5 * squared_residuals(moments, parameters.rows, v, j) + (1 - blend) * rate
            inverse = 0.0
            if v < last:
                power += shape
                linear += blend * rate / precision[last, j]
            else:  # The other numbering divides by this one, and multiplies the rows by its root.
                elements = problem.copies[j] * problem.sizes[j]
                power += (1 - blend) * shape + blend * (0.5 * elements - last * shape)
                for k in range(problem.copies[j]):
                    row = parameters.rows[k, j]
                    linear += 0.5 * blend * dot(row, times(problem.row_prior, row))
                for other in range(last):
                    inverse += blend * rate * precision[other, j]
            given = (power, linear, inverse)
            start = np.log(precision[v, j])
            precision[v, j] = np.exp(slice_step(rng, log_gig, given, start, 1.0, 8))
