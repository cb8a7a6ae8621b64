"""The TVP-SVAR's simulated futures, against plain numpy."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from monpol.kernels import lanes
from monpol.kernels.lanes import LANES
from monpol.models.time_varying_svar.future import DriftingFuture, in_lanes
from monpol.models.time_varying_svar.kernels.stability import all_stable, mark_contracting
from monpol.models.time_varying_svar.linear_form import LinearMatrix, Structure

DRAWS = 3


def companion(on_lags):
    *batch, size, order = on_lags.shape
    shift = np.broadcast_to(np.eye(order - size, order), (*batch, order - size, order))
    return np.concat([on_lags, shift], axis=-2)


def radius(on_lags):
    return abs(np.linalg.eigvals(companion(on_lags))).max(axis=-1)


def nearly_explosive(rng, size, lags, largest_root=0.999):
    """The steps' roots, and a future in which many steps would be explosive or cross a sign."""
    rows = rng.standard_normal((DRAWS, 1, size, 2 + size * lags))
    powers = np.arange(1, lags + 1).repeat(size)
    rows[..., 1:-1] *= (largest_root / radius(rows[..., 1:-1]))[..., None, None] ** powers
    roots = rng.normal(0, 0.02, (DRAWS, rows[0].size, rows[0].size)) / rows[0].size ** 0.5
    roots *= abs(rows).reshape(DRAWS, -1, 1)
    fixed, basis = rng.standard_normal((2, size, size)), rng.standard_normal((3, size, size))
    if size > 1:  # Then the product needs a pivot.
        fixed[0, :, 0], basis[:2, :, 0] = np.eye(size)[-1], 0
        fixed[1, 0, -1] = basis[2, 0, -1] = 0
    parts = LinearMatrix(["a", "b"], fixed[0], basis[:2]), LinearMatrix(["c"], fixed[1], basis[2:])
    roots = roots, rng.standard_normal((DRAWS, 3, 3))
    return roots, DriftingFuture(
        (rows, np.full((DRAWS, 1, 3), 0.5), rng.standard_normal((DRAWS, 1, size))),
        *map(in_lanes, roots),
        rng.random((DRAWS, 1, size)),
        Structure([], [], *parts),
        np.array([1.0, 0, 1]),
        size * lags,
    )


@pytest.mark.parametrize(("size", "lags"), [(1, 1), (2, 3), (6, 2), (3, 12)])
@pytest.mark.parametrize("particles", [1, 21, 4 * LANES])
def test_a_step_is_taken_unless_the_prior_forbids_it(size, lags, particles):
    roots, future = nearly_explosive(np.random.default_rng(1), size, lags)
    rng = np.random.default_rng(2)
    rows, values, log_sd = state = tuple(one.repeat(particles, axis=1) for one in future.origin())
    found = future.step(np.random.default_rng(2), state)

    def antithetic(root):
        steps = rng.standard_normal((DRAWS, (particles + 1) // 2, root.shape[-1])) @ root.mT
        return np.stack([steps, -steps], axis=2).reshape(DRAWS, -1, root.shape[1])[:, :particles]

    moved = rows + antithetic(roots[0]).reshape(rows.shape)
    stable = radius(moved[..., 1:-1]) < 1
    others = values + antithetic(roots[1])
    allowed = (future.signs * others >= 0).all(axis=-1)
    assert particles == 1 or (0 < stable.mean() < 1 and 0 < allowed.mean() < 1)
    assert_allclose(found[0], np.where(stable[..., None, None], moved, rows))
    assert_allclose(found[1], np.where(allowed[..., None], others, values))
    assert_allclose(found[2], log_sd + future.volatility_step_sd * rng.normal(size=log_sd.shape))
    wanted = np.linalg.inv(future.structure.at(found[1])) * np.exp(found[2])[..., None, :]
    assert_allclose(future.reduced_form(found).impact_by_date(), wanted, atol=1e-10)


@pytest.mark.parametrize(("size", "lags"), [(1, 1), (2, 3), (6, 2)])
def test_the_quick_proof_of_stability_is_lyapunovs(size, lags):
    _, future = nearly_explosive(rng := np.random.default_rng(1), size, lags, 0.98)
    rows = future.start[0] * rng.normal(1, 0.02, (DRAWS, 2 * LANES, *future.start[0].shape[2:]))
    proved, work = np.empty((DRAWS, 2, LANES)), lanes.zeros(3, size * lags, size * lags)
    mark_contracting(rows, future._metrics, work, proved)
    matrices, metrics = companion(rows[..., 1:-1]), future._metrics[:, None]
    wanted = np.linalg.eigvalsh(metrics - matrices @ metrics @ matrices.mT)[..., 0] > 0
    assert 0 < wanted.mean() < 1
    assert_array_equal(proved.reshape(wanted.shape), wanted)


def test_one_explosive_date_is_found_wherever_it_is():
    dates = np.arange(2 * LANES + 3)
    for explosive in range(len(dates) + 1):
        on_lags = np.where(dates == explosive, 1.01, 0.99).reshape(-1, 1, 1)
        assert all_stable(on_lags) == (explosive == len(dates))
