"""The kernels of the horseshoe prior, against dense Gaussians and quadrature."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import linalg, stats

import monpol
from monpol.models.regressors import lagged
from monpol.models.time_varying_svar.kernels import horseshoe, regression
from monpol.models.time_varying_svar.steps import step_roots
from tests.joint_distribution import FALSE_ALARM
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATA, _ = small_economy()
DATES, MEAN, ROOT = 6, np.array([0.5, -1.0]), np.array([[1.0, 0.0], [0.4, 0.7]])
DESIGN, OBSERVED = np.split(np.random.default_rng(1).normal(0, 2, (DATES, 3)), [2], axis=1)
DESIGN, OBSERVED, FIRST = DESIGN.copy(), OBSERVED.ravel().copy(), ROOT @ ROOT.T
LOGS = np.linspace(-9, 5, 141)


def path_covariance(sds):
    """That of the flattened path. `sds` may have axes in front."""
    shared = np.kron(np.minimum.outer(range(DATES), range(DATES)), np.eye(2))
    return np.kron(np.ones((DATES, DATES)), FIRST) + shared * np.tile(sds**2, DATES)[..., None]


def dense_log_likelihood(sds):
    matrix, errors = linalg.block_diag(*DESIGN), OBSERVED - DESIGN @ MEAN
    covariance = matrix @ path_covariance(sds) @ matrix.T + np.eye(DATES)
    return (
        -(np.linalg.slogdet(covariance).logabsdet + np.linalg.inv(covariance) @ errors @ errors) / 2
    )


def follows(draws, log_density):
    """Whether the logarithms of nearly independent `draws` have this density on the grid."""
    density = np.exp(log_density - log_density.max())
    cdf = (density.cumsum() - density / 2) / density.sum()
    return stats.kstest(np.log(draws), lambda x: np.interp(x, LOGS, cdf)).pvalue > FALSE_ALARM


def log_half_cauchy(logs, scale):
    return stats.halfcauchy.logpdf(np.exp(logs), scale=scale) + logs


def test_the_likelihood_against_the_dense_gaussian():
    sds = np.array([0.3, 1.2])
    filtered = regression.kalman_gains(DESIGN, FIRST, sds)
    found = regression.log_likelihood(DESIGN, OBSERVED, MEAN, filtered)
    assert_allclose(found, dense_log_likelihood(sds))


def test_the_path_against_the_dense_gaussian():
    rng, sds, paths = np.random.default_rng(1), np.array([0.3, 1.2]), np.empty((10_000, DATES, 2))
    filtered = regression.kalman_gains(DESIGN, FIRST, sds)
    for path in paths:
        regression.draw_path(rng, DESIGN, OBSERVED, MEAN, (FIRST, ROOT), sds, filtered, path)

    matrix = linalg.block_diag(*DESIGN)
    precision = np.linalg.inv(path_covariance(sds)) + matrix.T @ matrix
    centre = np.tile(MEAN, DATES) + np.linalg.solve(precision, (OBSERVED - DESIGN @ MEAN) @ matrix)
    standard = (paths.reshape(len(paths), -1) - centre) @ np.linalg.cholesky(precision)
    pairs = standard[:, :, None] * standard[:, None] - np.eye(2 * DATES)
    tested = np.c_[standard, pairs[:, *np.tril_indices(2 * DATES)]]
    assert stats.ttest_1samp(tested, 0).pvalue.min() * tested.shape[1] > FALSE_ALARM


def with_the_path_integrated_out(rng, path, sds, drift):
    prior = MEAN, (FIRST, ROOT), 0.5, 0.7
    return regression.draw_sds_and_path(rng, DESIGN, OBSERVED, *prior, path, sds, drift)


def interweaving(rng, path, sds, drift):
    filtered, units = regression.kalman_gains(DESIGN, FIRST, sds), np.full(2, 0.5)
    regression.draw_path(rng, DESIGN, OBSERVED, MEAN, (FIRST, ROOT), sds, filtered, path)
    horseshoe.draw_centred(rng, path, np.sqrt(drift) * units, sds)
    data = DESIGN[:, None].copy(), (np.vecdot(DESIGN, path) - OBSERVED)[:, None]
    prior = MEAN, np.linalg.inv(FIRST), units, 0.7
    return horseshoe.draw_non_centred(rng, data, prior, np.zeros(2, bool), path, sds, drift)


@pytest.mark.parametrize(("move", "thin"), [(with_the_path_integrated_out, 60), (interweaving, 15)])
def test_the_scales_against_quadrature(move, thin):
    grid = np.exp(np.stack(np.meshgrid(LOGS, LOGS, indexing="ij"), axis=-1))
    local = log_half_cauchy(LOGS[:, None], 0.5 * np.exp(LOGS))
    joint = dense_log_likelihood(grid)[..., None] + local[:, None] + local
    joint = np.exp(joint + log_half_cauchy(LOGS, 0.7))

    rng, path, sds, drift, kept = (
        np.random.default_rng(1),
        np.zeros((DATES, 2)),
        np.ones(2),
        1.0,
        [],
    )
    for _ in range(1000):
        for _ in range(thin):
            drift = move(rng, path, sds, drift)
        kept.append([*sds, np.sqrt(drift)])
    for axis, draws in enumerate(np.transpose(kept)):
        assert follows(draws, np.log(joint.sum(axis=tuple({0, 1, 2} - {axis}))))


def test_the_prior_is_for_whitened_equations_and_orthonormal_regressors():
    model = monpol.TimeVaryingSVAR(DATA * [1, 1e3, 1e-3] + 50, 2)
    values, rotation = model._data.to_numpy(), model._problem.rotation
    regressors = lagged(values, 2) @ model._to_data.T
    assert_allclose(regressors.T @ regressors / len(regressors), np.eye(7), atol=1e-8)
    shocks = (
        values[2:] - regressors @ np.linalg.lstsq(regressors, values[2:])[0]
    ) @ rotation.rows.T
    assert_allclose(shocks.T @ shocks / len(shocks), np.eye(3), atol=1e-6)

    # Each equation's first prior, given the others, is that of the training sample's estimate.
    root = np.kron(rotation.rows, np.eye(7)) @ model._problem.coefficient_prior.first_root
    precision = np.linalg.inv(root @ root.T).reshape(3, 7, 3, 7)
    for i, e in np.ndindex(3, 3):
        assert_allclose(precision[i, :, e], -rotation.slopes[i, e] * rotation.precisions[i], 1e-5)


def test_the_future_has_the_steps_that_the_chain_had():
    model = monpol.TimeVaryingSVAR(DATA, 1)
    draws = model.sample(200, 100, 1, chains=1, seed=1).draws.isel(chain=0)
    given = model._structure, model._problem, model._to_data
    on_rows, on_structure = step_roots(np.random.default_rng(1), draws, *given)
    assert_allclose(np.linalg.norm(on_structure, axis=-1), draws.structure_step_sd)
    sds = np.linalg.norm(on_rows, axis=-1).reshape(200, 3, 4)
    ratios = np.log(sds[..., 1:] / draws.coefficient_step_sd.isel(lag=0).to_numpy())
    # Two draws of a standard deviation, given the same T steps, differ by about 1 / √T.
    assert np.abs(ratios.mean(axis=0)).max() < 0.03 and ratios.std() < 1.5 / np.sqrt(
        len(draws.date)
    )
