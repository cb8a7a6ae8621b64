"""The instrument's block of the proxy SVAR, given the policy shock.

The equation is `m_t = β_t e_t + σ_m v_t`, once any mean is taken from `m_t`. The steps for `β`
see it through `evidence`. The instrument, `shock`, `relevance`, `precision`, `score` and `path`
are (T,).
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import inverse_gamma, slice_step
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.random_walk import kalman_filter
from monpol.kernels.regimes import backward_sample, hamilton_filter


class Instrument(NamedTuple):
    values: Floats  # 0 in a gap
    observed: Floats  # 1, or 0 in a gap


class RelevancePrior(NamedTuple):
    noise_shape: float
    noise_scale: float
    variance: float  # V_0
    drift_degrees: float  # τ
    drift_scale: float  # θ
    drift_power: float  # κ**drift_power is half-Cauchy
    concentration: Floats  # of the transition matrix's rows


@kernel
def evidence(instrument: Instrument, shock: Floats, noise_variance: float) -> tuple[Floats, Floats]:
    """Date `t` adds `score[t] * β_t - precision[t] * β_t**2 / 2` to the log likelihood."""
    precision, score = np.empty(len(shock)), np.empty(len(shock))
    for t in range(len(shock)):
        precision[t] = instrument.observed[t] * shock[t] ** 2 / noise_variance
        score[t] = instrument.values[t] * shock[t] / noise_variance
    return precision, score


@kernel
def centred(instrument: Instrument, mean: float) -> Instrument:
    values = np.empty(len(instrument.values))
    for t in range(len(values)):
        values[t] = instrument.values[t] - mean * instrument.observed[t]
    return Instrument(values, instrument.observed)


@kernel
def draw_mean(
    rng: Generator,
    instrument: Instrument,
    shock: Floats,
    relevance: Floats,
    noise_variance: float,
    prior_variance: float,
) -> float:
    """The instrument's mean `μ`, from its normal full conditional."""
    precision, score = 1.0 / prior_variance, 0.0
    for t in range(len(shock)):
        weight = instrument.observed[t] / noise_variance
        precision += weight
        score += weight * (instrument.values[t] - relevance[t] * shock[t])
    return score / precision + rng.standard_normal() / np.sqrt(precision)


@kernel
def draw_noise_variance(
    rng: Generator, instrument: Instrument, shock: Floats, relevance: Floats, prior: RelevancePrior
) -> float:
    """The noise's variance `σ_m²`, an inverse gamma. Only observed dates count."""
    count, squares = 0.0, 0.0
    for t in range(len(shock)):
        count += instrument.observed[t]
        squares += instrument.observed[t] * (instrument.values[t] - relevance[t] * shock[t]) ** 2
    return inverse_gamma(rng, prior.noise_shape + 0.5 * count, prior.noise_scale + 0.5 * squares)


@kernel
def level_moments(
    precision: Floats, score: Floats, path: Integers, regimes: int, prior_variance: float
) -> tuple[Floats, Floats]:
    """The posterior mean and variance of each regime's `β`. An empty regime has the prior's."""
    means, variances = np.zeros(regimes), np.zeros(regimes)
    for t in range(len(path)):
        means[path[t]] += score[t]
        variances[path[t]] += precision[t]
    for j in range(regimes):
        variances[j] = 1.0 / (variances[j] + 1.0 / prior_variance)
        means[j] *= variances[j]
    return means, variances


@kernel
def draw_levels(
    rng: Generator, precision: Floats, score: Floats, path: Integers, regimes: int, variance: float
) -> Floats:
    """Each regime's relevance `β`, (M,), from its normal full conditional."""
    levels, variances = level_moments(precision, score, path, regimes, variance)
    for j in range(regimes):
        levels[j] += np.sqrt(variances[j]) * rng.standard_normal()
    return levels


@kernel
def draw_path(
    rng: Generator, precision: Floats, score: Floats, levels: Floats, transition: Floats
) -> Integers:
    """The path of regimes, given their `levels`, (M,). Each is equally likely at first."""
    log_density = np.empty((len(score), len(levels)))
    initial = np.empty(len(levels))
    for j in range(len(levels)):
        initial[j] = 1.0 / len(levels)
        for t in range(len(score)):
            log_density[t, j] = levels[j] * (score[t] - 0.5 * precision[t] * levels[j])
    return backward_sample(rng, hamilton_filter(log_density, transition, initial)[0], transition)


@kernel
def log_density_of_drift(
    log_drift: float, given: tuple[Floats, Floats, float, float, float]
) -> float:
    precision, score, start, degrees, kappa = given
    drift = np.exp(log_drift)
    log_prior = -0.5 * degrees * (log_drift + kappa / drift)
    return log_prior + kalman_filter(precision, score, start, drift)[2]


@kernel
def draw_drift_variance(
    rng: Generator,
    precision: Floats,
    score: Floats,
    current: float,
    kappa: float,
    prior: RelevancePrior,
) -> float:
    """The variance of `β`'s steps, with the path integrated out: given that, it hardly moves."""
    given = (precision, score, prior.variance, prior.drift_degrees, kappa)
    return np.exp(slice_step(rng, log_density_of_drift, given, np.log(current), 2.0, 10))


@kernel
def log_density_of_kappa(log_kappa: float, given: tuple[float, float, float, float]) -> float:
    drift, degrees, scale, power = given
    log_prior = power * log_kappa - np.log1p(np.exp(2.0 * power * log_kappa) / scale**2)
    return log_prior + 0.5 * degrees * (log_kappa - np.exp(log_kappa) / drift)


@kernel
def draw_kappa(rng: Generator, drift: float, current: float, prior: RelevancePrior) -> float:
    """The scale `κ` in the prior `IG(τ/2, τκ/2)` of the steps' variance, by a slice step."""
    given = (drift, prior.drift_degrees, prior.drift_scale, prior.drift_power)
    return np.exp(slice_step(rng, log_density_of_kappa, given, np.log(current), 2.0, 10))
