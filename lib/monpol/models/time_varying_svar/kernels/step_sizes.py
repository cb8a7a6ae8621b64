"""Moves of a structural matrix's path together with the size of its steps.

Given the path, its steps' covariance can hardly move. Each move returns the new `drift`.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, kernel
from .horseshoe import draw_centred, draw_mixing_scale, draw_non_centred
from .interweaving import bridges, draw_factor
from .one_parameter import draw_parameter
from .state import Form, times
from .structure import shift_structure
from .vector_walk import Observations, VectorPrior


def move_with_steps(
    rng: Generator,
    form: Form,
    prior: VectorPrior,
    drift: float,
    hyperprior: float,
    data: Observations,
    path: Floats,
    root: Floats,
) -> float:
    """Move `path`, (T, m), and the `root` of its steps' inverse Wishart covariance."""
    shocks = _shifted(rng, form, prior, data, path)
    draw_parameters(rng, form, prior, drift, data.design, shocks, path, root)
    return _interweave(rng, form, prior, drift, hyperprior, data.design, shocks, path, root)


def move_with_sds(
    rng: Generator,
    form: Form,
    prior: VectorPrior,
    drift: float,
    hyperprior: float,
    data: Observations,
    path: Floats,
    root: Floats,
) -> float:
    """The same under the horseshoe prior, where `root` is diagonal."""
    units, sds = prior.first_root.diagonal().copy(), root.diagonal().copy()
    draw_centred(rng, path, np.sqrt(drift) * units, sds)
    held, shocks = form.in_determinant | (form.signs != 0), _shifted(rng, form, prior, data, path)
    own = prior.first_mean, np.diag(units**-2), units, hyperprior
    drift = draw_non_centred(rng, (data.design, shocks), own, held, path, sds, drift)
    root[:] = np.diag(sds)
    if held.any():
        scales = [
            draw_mixing_scale(rng, *one) for one in zip(sds, np.sqrt(drift) * units, strict=True)
        ]
        shocks = times(data.design, path) - data.observed
        given = prior._replace(step_scale=2 * np.diag(scales), step_degrees=1.0)
        _interweave(rng, form, given, 1.0, 0.0, data.design, shocks, path, root)
    return drift


def _shifted(
    rng: Generator, form: Form, prior: VectorPrior, data: Observations, path: Floats
) -> Floats:
    """The shocks, (T, n), after a shift of the whole `path` if it is restricted."""
    if form.in_determinant.any():
        data.design[:, -1], data.observed[:, -1] = 0.0, 0.0  # The stand-in has served.
    shocks = times(data.design, path) - data.observed
    if form.restricted():
        shift_structure(rng, form, prior, data.design, shocks, path)
    return shocks


def _interweave(
    rng: Generator,
    form: Form,
    prior: VectorPrior,
    drift: float,
    hyperprior: float,
    design: Floats,
    shocks: Floats,
    path: Floats,
    root: Floats,
) -> float:
    """For each restricted parameter, which other steps move little, and then for all."""
    groups = [(np.eye(len(root))[k], 0.0) for k in form.restricted()]
    for chosen, own in groups + [(np.ones(len(root)), hyperprior)] * bool(hyperprior):
        wiggles, _ = split = bridges(rng, path, chosen)
        effect = times(design, wiggles)
        factor = draw_factor(
            rng, form, prior, drift, own, chosen, path, root, split, effect, shocks
        )
        path += (factor - 1) * wiggles
        shocks += (factor - 1) * effect
        root *= factor ** chosen[:, None]
        drift *= factor**2 if own else 1.0
    return drift


@kernel
def draw_parameters(
    rng: Generator,
    form: Form,
    prior: VectorPrior,
    drift: float,
    design: Floats,
    shocks: Floats,
    path: Floats,
    root: Floats,
) -> None:
    for k in range(len(root)):
        if not form.in_determinant[k] and (form.signs[k] or rng.random() < 0.5):
            draw_parameter(rng, k, form.signs[k], prior, drift, design, shocks, path, root)
