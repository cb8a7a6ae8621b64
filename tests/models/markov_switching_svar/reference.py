"""The model as the paper writes it, in plain numpy and with none of the sampler's coordinates.

Every array has a leading axis of draws.
"""

from dataclasses import replace

import numpy as np
from scipy.special import gammaln

from monpol.models.regressors import lagged


def lag_precision(prior, lags):
    """Of an equation's intercept and then its lags, as deviations from a random walk."""
    scales, levels = np.array(prior.scales), np.array(prior.levels)
    sds = [prior.tightness * prior.intercept_tightness] + [
        prior.tightness * prior.lag_tightness / (scale * lag**prior.lag_decay)
        for lag in range(1, lags + 1)
        for scale in scales
    ]
    dummies = [prior.cointegration_weight * np.r_[1, np.tile(levels, lags)]] + [
        prior.unit_root_weight * np.r_[0, np.tile(row, lags)] for row in np.diag(levels)
    ]
    return np.diag(np.array(sds) ** -2) + np.transpose(dummies) @ dummies


def deviations_prior(prior, values, lags, terms):
    """Given an equation's row `a`, its deviations from a random walk have the mean `means @ a`.

    Returns `means` and the precision, for the intercept, the lags and then the `terms`.
    """
    x, size, count = lagged(values, lags, terms), values.shape[1], terms.shape[1]
    alone = lag_precision(replace(prior, unit_root_weight=0, cointegration_weight=0), lags)
    dummies = np.pad(lag_precision(prior, lags) - alone, (0, count))
    squares = terms.var(axis=0) if prior.centred else (terms**2).mean(axis=0)
    precision = np.diag([*alone.diagonal(), *alone[0, 0] * squares])
    means, own = np.zeros((x.shape[1], size)), np.broadcast_to(prior.own_lag_mean, size)
    means[1 : 1 + size] = np.diag(own - 1)
    if prior.centred:  # What is independent of the slopes is the equation's miss at the means.
        means[0] = values[lags:].mean(axis=0) - own * x[:, 1 : 1 + size].mean(axis=0)
        to_centred = np.vstack([x.mean(axis=0), np.eye(x.shape[1])[1:]])
        precision = to_centred.T @ precision @ to_centred
    return np.linalg.solve(precision + dummies, precision @ means), precision + dummies


def draw_prior(rng, count, spec):
    prior, lags, free = spec.prior, spec.lags, spec.pattern.to_numpy()
    size, shape = len(free), (count, spec.coefficient_regimes, len(free))
    matrices = free * rng.normal(0, prior.tightness / np.array(prior.scales), (*shape, size))
    covariance = np.linalg.inv(lag_precision(prior, lags))
    deviations = rng.multivariate_normal(np.zeros(len(covariance)), covariance, shape)
    shared = ~spec.pattern.index.isin(spec.switching)
    for array in (matrices, deviations):
        array[:, :, shared] = array[:, :1, shared]
    coefficients = deviations[..., 1:].reshape(*shape, lags, size).swapaxes(2, 3).copy()
    coefficients[:, :, 0] += matrices
    precision = rng.gamma(
        prior.precision_shape, 1 / prior.precision_rate, (count, spec.variance_regimes, size)
    )
    precision[:, 0] = 1
    draws = {
        "contemporaneous": matrices,
        "coefficients": coefficients,
        "intercept": deviations[..., 0],
        "precision": precision,
    }
    if spec.terms.shape[1]:  # Each has the intercept's own sd, if its mean square is one.
        sds = prior.tightness * prior.intercept_tightness / np.sqrt((spec.terms**2).mean())
        draws["exogenous"] = rng.normal(0, sds, (*shape, len(sds)))
        draws["exogenous"][:, :, shared] = draws["exogenous"][:, :1, shared]
    for chain in ("coefficient", "variance"):
        regimes = getattr(spec, f"{chain}_regimes")
        draws[f"{chain}_staying"] = np.ones((count, regimes))
        if regimes > 1:
            stay = (regimes - 1) * (prior.duration - 1)
            draws[f"{chain}_staying"] = rng.beta(stay, 1, (count, regimes))
    return draws


def transition(staying):
    regimes = staying.shape[-1]
    neighbours = np.eye(regimes, k=1) + np.eye(regimes, k=-1)
    neighbours /= np.maximum(neighbours.sum(axis=1, keepdims=True), 1)
    return staying[..., None] * np.eye(regimes) + (1 - staying[..., None]) * neighbours


def draw_paths(rng, staying, dates):
    """From the date before the sample, numbered from 1."""
    count, regimes = staying.shape
    steps = transition(staying).cumsum(axis=-1)
    path = [rng.integers(regimes, size=count)]
    for _ in range(dates):
        path.append((rng.random((count, 1)) > steps[np.arange(count), path[-1], :-1]).sum(axis=1))
    return np.transpose(path) + 1


def residuals(draws, values, terms=None):
    """By draw, coefficient regime, date and equation. The `values` may have the first two too."""
    lags, dates = draws["coefficients"].shape[-3], values.shape[-2]
    past = np.stack([values[..., lags - lag : dates - lag, :] for lag in range(1, lags + 1)], -3)
    return (
        values[..., lags:, :] @ draws["contemporaneous"].mT
        - (past @ draws["coefficients"].mT).sum(axis=-3)
        - draws["intercept"][..., None, :]
        - (np.einsum("...ik,tk->...ti", draws["exogenous"], terms) if np.size(terms) > 1 else 0)
    )


def densities(draws, values):
    """By draw, date, coefficient regime and variance regime."""
    precision = draws["precision"]
    squares = np.einsum("dkti,dvi->dtkv", residuals(draws, values) ** 2, precision)
    heights = (
        np.abs(np.linalg.det(draws["contemporaneous"]))[:, :, None]
        * np.sqrt(precision / (2 * np.pi)).prod(axis=-1)[:, None]
    )
    return heights[:, None] * np.exp(-squares / 2)


def likelihood(draws, values):
    """Summed over the paths by the forward recursion."""
    density = densities(draws, values)
    moves = [transition(draws[f"{chain}_staying"]) for chain in ("coefficient", "variance")]
    mass = np.full(density[:, 0].shape, 1 / density[0, 0].size)
    for t in range(density.shape[1]):
        mass = moves[0].mT @ mass @ moves[1] * density[:, t]
    return mass.sum(axis=(1, 2))


def recursive_log_marginal_likelihood(values, lags, prior, terms):
    """Of the constant, lower triangular model, in which each equation can be integrated alone."""
    x, y = lagged(values, lags, terms), values[lags:]
    means, before = deviations_prior(prior, values, lags, terms)
    changes, dates = y - x[:, 1 : 1 + y.shape[1]] - x @ means, len(y)
    after = before + x.T @ x
    fit = np.linalg.solve(after, x.T @ changes)
    errors = changes - x @ fit
    precisions = (np.array(prior.scales) / prior.tightness) ** 2
    squares = errors.T @ errors + fit.T @ before @ fit + np.diag(precisions)
    total = 0.0
    for j, pivot in enumerate(np.linalg.cholesky(squares).diagonal()):
        total += (np.linalg.slogdet(before)[1] - np.linalg.slogdet(after)[1]) / 2
        total += np.log(precisions[: j + 1]).sum() / 2
        total -= np.linalg.slogdet(squares[: j + 1, : j + 1])[1] / 2
        # What is left is the mean of |a|**T, for a normal `a` with the sd 1 / pivot.
        total += gammaln((dates + 1) / 2) - (dates + 1) / 2 * np.log(np.pi) - dates * np.log(pivot)
    return total
