"""Simulated economies of several sizes and persistences, each in units and at levels of its own.

Each function fits a plain call to one economy. It returns the posterior and, for each thing that
users read, whether its 90 percent credible intervals hold the truth. No economy is drawn from a
model's prior: the breaks, for one, are not the random walks that the TVP-SVAR assumes.
"""

from itertools import product

import numpy as np
import pandas as pd
from scipy import signal

import monpol

# The number of variables and of quarters, and the VAR's largest root.
SHAPES = list(product([(2, 160), (3, 240), (4, 320)], [0.3, 0.7, 0.9, 0.97]))
HORIZONS = [1, 4, 12]


class Economy:
    """A VAR with two lags, whose `lags` and `impact` are stated before the change of units."""

    def __init__(self, number):
        self.rng = rng = np.random.default_rng([2027, number])
        (self.size, self.dates), self.root = SHAPES[number % len(SHAPES)]
        self.kind, size = number // len(SHAPES), self.size
        self.names = [f"y{i}" for i in range(size)]
        self.index = pd.period_range("1940Q1", periods=self.dates, freq="Q")
        self.units, self.levels = 10 ** rng.uniform(-3, 3, size), rng.normal(0, 300, size)
        self.impact = np.eye(size) + np.tril(rng.normal(0, 0.5, (size, size)), -1)
        self.lags = np.array([np.eye(size), -0.2 * np.eye(size)]) * rng.uniform(0.6, 1.2, size)
        self.lags += rng.normal(0, 0.15, self.lags.shape) / [[[1]], [[2]]]
        self.lags *= (self.root / largest_root(self.lags)) ** np.array([[[1]], [[2]]])

    def data(self, errors, lags=None):
        """From the forecast errors, and perhaps the lag matrices, by date."""
        lags = np.broadcast_to(self.lags if lags is None else lags, (self.dates, *self.lags.shape))
        values = np.zeros((self.dates + 2, self.size))
        for t in range(self.dates):
            values[t + 2] = errors[t] + lags[t, 0] @ values[t + 1] + lags[t, 1] @ values[t]
        return pd.DataFrame((values[2:] + self.levels) * self.units, self.index, self.names)

    def shocks(self):
        return self.rng.standard_normal((self.dates, self.size))

    def spells(self, mean):
        """A regime, 0 or 1, for each date."""
        lengths = self.rng.integers(mean // 2, 3 * mean // 2, self.dates)
        return np.searchsorted(lengths.cumsum(), np.arange(self.dates), "right") % 2

    def responses(self, impact, lags=None):
        """By horizon from 0 to 12, and variable, in the data's units."""
        lags, paths = self.lags if lags is None else lags, [0 * impact, impact]
        for _ in range(12):
            paths.append(lags[0] @ paths[-1] + lags[1] @ paths[-2])
        return np.array(paths[1:]) * self.units


def largest_root(lags):
    size = lags.shape[-1]
    return np.abs(np.linalg.eigvals(np.vstack([np.hstack(lags), np.eye(size, 2 * size)]))).max()


def covered(draws, truth):
    """`draws` are by chain and draw first. What the model fixes does not count."""
    lower, upper = np.quantile(np.asarray(draws), [0.05, 0.95], axis=(0, 1))
    free = upper - lower > 1e-9 * np.abs([lower, upper]).max()
    return ((lower <= truth) & (truth <= upper))[free]


def of_responses(pairs):
    """Each pair is one shock's draws and truth, by horizon and variable."""
    return {
        label: np.concat([covered(np.asarray(a)[:, :, some], b[some]) for a, b in pairs])
        for label, some in (("impacts", [0]), ("later responses", HORIZONS))
    }


def by_date(draws, paths, date):
    """Each draw's values in its own regime at that date. `regime` is the third dimension."""
    return draws.isel(regime=paths.isel(date=date, drop=True) - 1)


def proxy_svar(number):
    """The instrument is always relevant, or at times, or sparse and weak, or a rare dummy."""
    economy = Economy(number)
    rng, shocks = economy.rng, economy.shocks()
    impact = economy.impact + np.triu(rng.normal(0, 0.4, economy.impact.shape), 1)
    noise, own = rng.standard_normal(economy.dates), shocks[:, 0]
    instrument = [
        own + noise + 0.5,
        economy.spells(40) * own + 0.7 * noise,
        (rng.random(economy.dates) < 0.15) * (0.4 * own + noise),
        np.sign(own + noise) * (np.abs(own + noise) > 2.2),
    ][economy.kind % 4] * 10 ** rng.uniform(-3, 3)
    model = monpol.ProxySVAR(
        economy.data(shocks @ impact.T), pd.Series(instrument, economy.index), 2
    )
    posterior = model.sample(seed=number)
    draws = posterior.irf(12, impact={"y0": economy.units[0]}).squeeze("shock")
    return posterior, of_responses([(draws, economy.responses(impact[:, 0]))])


def markov_switching_svar(number):
    """Nothing switches, or the variances do, or the last equation does too."""
    economy = Economy(number)
    kind, size = economy.kind % 3, economy.size
    volatile, later = economy.spells(30) * (kind > 0), economy.spells(60) * (kind > 1)
    sds = np.array([np.ones(size), economy.rng.uniform(1.5, 4, size)])
    impacts, lags = np.array([economy.impact] * 2), np.array([economy.lags] * 2)
    impacts[1, -1, 0] += 1.5
    lags[1, :, -1] *= 0.6
    errors = np.matvec(impacts[later], economy.shocks() * sds[volatile])
    switching = economy.names[-1] if kind > 1 else None
    model = monpol.MarkovSwitchingSVAR(economy.data(errors, lags[later]), 2, switching=switching)
    posterior = model.sample(seed=number)
    draws, responses = posterior.draws, posterior.irf(12, "y0").squeeze("shock")
    paths = 2 * (draws.coefficient_path - 1) + draws.variance_path
    pairs = [
        (
            by_date(responses, paths, t - 2),
            economy.responses(impacts[later[t], :, 0] * sds[volatile[t], 0], lags[later[t]]),
        )
        for t in range(10, economy.dates, 30)
    ]
    return posterior, of_responses(pairs)


def switching_regression(number):
    """Nothing switches, or the intercept, or a slope. The last regressor may be of no use."""
    economy = Economy(number)
    rng, dates, kind = economy.rng, economy.dates, economy.kind % 3
    X = economy.data(economy.shocks() @ economy.impact.T)
    standard = ((X - X.mean()) / X.std()).to_numpy()
    slopes = np.tile(rng.normal(0, 1.5, economy.size), (dates, 1))
    slopes[:, -1] *= rng.integers(2)
    regimes = economy.spells(40)
    slopes[:, 0] += 2 * regimes * (kind == 2)
    sd = np.exp(rng.normal(0, 0.05 * rng.integers(2), dates).cumsum())
    unit, level = 10 ** rng.uniform(-3, 3), rng.normal(0, 300)
    fitted = unit * (level + 3 * regimes * (kind == 1) + (slopes * standard).sum(axis=1))
    y = pd.Series(fitted + unit * sd * rng.standard_normal(dates), economy.index)
    posterior = monpol.SwitchingRegression(y, X).sample(seed=number)
    some, draws = slice(5, None, 20), posterior.draws
    own = by_date(draws.coefficients, draws.regime_path, some).transpose(..., "coefficient").values
    return posterior, {
        "slopes": covered(own[..., 1:], unit * slopes[some] / X.std().to_numpy()),
        "fitted values": covered(own[..., 0] + np.vecdot(own[..., 1:], X[some]), fitted[some]),
        "volatility": covered(draws.error_sd[:, :, some], unit * sd[some]),
    }


def time_varying_svar(number):
    """Nothing changes, or all drifts, or the volatility and the persistence break."""
    economy = Economy(number)
    rng, dates, size, kind = economy.rng, economy.dates, economy.size, economy.kind % 3
    time = np.linspace(0, 1, dates)
    change = [0 * time, time, time > 0.6][kind]
    sds = np.exp(np.outer(change, rng.normal(0, 0.6, size)))
    moves = np.tril(rng.normal(0, 0.5, (size, size)), -1) * (kind == 1)
    impacts = (economy.impact + np.multiply.outer(change, moves)) * sds[:, None]
    lags = economy.lags * np.power.outer(1 - 0.4 * change, [1, 2])[..., None, None]
    data = economy.data(np.matvec(impacts, economy.shocks()), lags)
    posterior = monpol.TimeVaryingSVAR(data, 2).sample(seed=number)
    first = dates - posterior.draws.sizes["date"]
    some = np.arange(first + 10, dates, 30)
    responses = posterior.irf(12, "y0", economy.index[some]).squeeze("shock")
    pairs = [
        (responses.isel(date=i), economy.responses(impacts[t, :, 0], lags[t]))
        for i, t in enumerate(some)
    ]
    volatility = covered(posterior.volatility()[:, :, some - first], sds[some] * economy.units)
    return posterior, of_responses(pairs) | {"volatility": volatility}


def time_varying_identification(number):
    """The last equation has one rule throughout, or drops a variable in a second regime."""
    economy = Economy(number)
    rng, size = economy.rng, economy.size
    regimes = economy.spells(50) * (economy.kind % 3 > 0)
    rows = np.array([np.linalg.inv(economy.impact)] * 2)
    rows[:, -1, 0] = 1.5, 0
    impacts = np.linalg.inv(rows)
    log_variance = signal.lfilter([0.3], [1, -0.95], economy.shocks(), axis=0)
    data = economy.data(np.matvec(impacts[regimes], economy.shocks() * np.exp(log_variance / 2)))
    rules = {economy.names[-1]: {"all": np.ones(size), "fewer": np.arange(size) > 0}}
    posterior = monpol.TimeVaryingIdentificationSVAR(data, 2, rules).sample(seed=number)
    responses = posterior.irf(12, "y0", impact={"y0": economy.units[0]}).squeeze("shock")
    pairs = [
        (
            by_date(responses, posterior.draws.regime_path, t - 2),
            economy.responses(impacts[regimes[t], :, 0]),
        )
        for t in rng.integers(2, economy.dates, 8)
    ]
    return posterior, of_responses(pairs)


def bounded_trend(number):
    """The trend is constant, or a random walk, or a hump."""
    economy = Economy(number)
    rng, dates = economy.rng, economy.dates
    trend = [
        np.zeros(dates),
        rng.normal(0, 0.15, dates).cumsum(),
        4 * np.sin(np.linspace(0, np.pi, dates)) ** 2,
    ][economy.kind % 3] + economy.levels[0]
    sd = np.exp(rng.normal(0, 0.05, dates).cumsum())
    gaps = signal.lfilter([1], [1, -(economy.root - 0.1)], sd * rng.standard_normal(dates))
    unit, some = economy.units[0], slice(5, None, 20)
    posterior = monpol.BoundedTrend(pd.Series((trend + gaps) * unit, economy.index)).sample(
        seed=number
    )
    return posterior, {
        "trend": covered(posterior.draws.trend[:, :, some], unit * trend[1:][some]),
        "volatility": covered(posterior.draws.error_sd[:, :, some], unit * sd[1:][some]),
    }


# Each shape once, for each kind of economy.
STUDIES = {
    proxy_svar: 4 * len(SHAPES),
    markov_switching_svar: 3 * len(SHAPES),
    switching_regression: 3 * len(SHAPES),
    time_varying_svar: 3 * len(SHAPES),
    time_varying_identification: 3 * len(SHAPES),
    bounded_trend: 3 * len(SHAPES),
}
