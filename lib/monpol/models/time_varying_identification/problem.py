"""The data and the prior, as the TVI-SVAR's kernels take them."""

import numpy as np

from monpol.kernels.jit import Floats
from monpol.models.regressors import is_complete, lagged, zeroed
from monpol.models.sampler import Sampler
from .candidates import Candidates, as_arrays
from .kernels.gibbs import steps
from .kernels.shrinkage import Hierarchy
from .kernels.state import Problem
from .prior import TimeVaryingIdentificationPrior


def sampler_for(problem: Problem) -> Sampler:
    return Sampler(problem, steps(regimes=len(problem.concentration)))


def make_problem(
    values: Floats,
    terms: Floats,
    lags: int,
    candidates: Candidates,
    regimes: int,
    prior: TimeVaryingIdentificationPrior,
) -> tuple[Problem, Floats]:
    """What the sampler needs, and the matrix that turns its coefficients into the data's.

    Its regressors are orthonormal, so that data in levels leave the precisions well conditioned.
    """
    regressors, y = (
        lagged(values, lags, terms),
        values[lags:] - prior.own_lag * values[lags - 1 : -1],
    )
    whole = is_complete(regressors, y)
    basis, triangle = np.linalg.qr(zeroed(regressors, whole))
    to_data = np.linalg.inv(triangle).T
    _, variances = prior._of_coefficients(lags, values.shape[1], len(triangle))
    problem = Problem(
        zeroed(y, whole).T.copy(),
        zeroed(basis, whole).T.copy(),
        to_data / variances @ to_data.T,
        *as_arrays(candidates),
        prior._of_transitions(regimes),
        Hierarchy(*prior.row_hierarchy),
        Hierarchy(*prior.lag_hierarchy),
        prior.omega_shape,
        prior.omega_scale,
        np.zeros(values.shape[1]),
    )
    return problem, to_data
