"""A regression that finds out which of its coefficients switch: Check's MS-SSVS."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Self

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.data.checks import as_periods, check_independent, check_table, listed, one_of
from monpol.kernels.jit import Floats
from monpol.kernels.volatility import WalkPrior
from monpol.models.chains import Chains, Schedule
from monpol.models.model import Model
from monpol.models.posterior import date_labels
from monpol.models.sampler import Arrays, Sampler
from .kernels import gibbs
from .kernels.mode_jumps import NO_CENTRES, ProposalCentres
from .kernels.ssvs import conditional
from .posterior import RegressionPosterior
from .prior import INTERCEPT, SwitchingRegressionPrior
from .troubles import EXACT_FIT, warn_if_the_labels_are_mixed, warn_if_the_variance_collapses

# Short chains from random starts. Each settles in some mode, and its draws centre the jumps.
_PILOTS = Schedule(draws=12, burn=100, thin=15, chains=24, seed=0)
_JUMP_RATE = 0.05


class SwitchingRegression(Model[RegressionPosterior]):
    r"""A Markov-switching regression with stochastic search variable selection.

    $$y_t = x_t' β(s_t) + σ_t ε_t$$

    This is the model of {cite:t}`check2021`. $ε_t$ is standard normal, and $s_t$ is a Markov chain
    with two regimes. The prior lets each coefficient be zero, free, or the same in both regimes.

    - `y`, `X`: a Series, and a DataFrame with a column for each regressor, at the same dates and
      without gaps. The dates may be irregular, as meetings are. The model adds the coefficient
      `"intercept"`, so `X` must hold no constant.
    - `volatility`: $\log σ_t^2$ is a random walk if `"stochastic"`, or else `"constant"`. It does
      not depend on the regime.
    - `order_by`: the coefficient that is the smaller in regime 1, in every draw. By default, the
      one that differs most between the regimes. If the prior's weights tell the regimes apart, no
      order is imposed. Either way, `sample` warns if label switching remains in the draws.
    - `prior`: a `SwitchingRegressionPrior`. By default no series' units or level matter.

    The draws of the intercept are for `X` as it is given. But whether it switches, and which
    regime's is the smaller, is judged at the regressors' means, where a slope has no effect.

    >>> import monpol
    >>> us = monpol.us_series()[["FEDFUNDS", "UNRATE"]]
    >>> y, X = us.FEDFUNDS["1990":"2007"], us.shift()["1990":"2007"]
    >>> model = monpol.SwitchingRegression(y, X, volatility="constant")
    >>> posterior = model.sample(200, burn=200, seed=1)
    >>> posterior.draws.coefficient.values.tolist()
    ['intercept', 'FEDFUNDS', 'UNRATE']
    """

    def __init__(
        self,
        y: pd.Series,
        X: pd.DataFrame,
        volatility: str = "stochastic",
        *,
        order_by: str | None = None,
        prior: SwitchingRegressionPrior | None = None,
    ) -> None:
        self._stochastic = (
            one_of("volatility", volatility, ("stochastic", "constant")) != "constant"
        )
        prior = SwitchingRegressionPrior._given(prior)
        self._y, self._X = _checked(y, X)
        self._names = names = list(self._X.columns)
        self._order_by = None if order_by is None else one_of("coefficient", str(order_by), names)

        # The sampler works on what least squares leaves, in units of its standard errors.
        self._means = np.r_[0, self._X.mean().iloc[1:]] * prior.centred
        regressors = self._X.to_numpy() - self._means
        basis, triangle = np.linalg.qr(regressors)
        self._estimates = np.linalg.solve(triangle, basis.T @ self._y.to_numpy())
        left = self._y.to_numpy() - regressors @ self._estimates
        self._size = np.sqrt(left @ left / (len(left) - len(names)))
        if self._size <= 1e-9 * self._y.std():
            raise ValueError(
                "The regressors fit y exactly, which leaves no error. Is y among them?"
            )
        self._errors = self._size * np.linalg.norm(np.linalg.inv(triangle), axis=1)
        scaled = regressors * self._errors / self._size
        self._prior = prior._adapted(left, basis, self._stochastic)
        self._problem = make_problem(
            left / self._size,
            scaled,
            self._prior,
            dict(zip(names, self._estimates / self._errors, strict=True)),
            self._size,
        )
        self._sampler = Sampler(self._problem, gibbs.steps(self._stochastic))
        weights = self._problem.mixture.weights
        self._symmetric = np.array_equal(weights, weights[:, gibbs.MIRRORED])
        if order_by is not None and not self._symmetric:
            raise ValueError(
                "The prior's last two weights differ, so they already say which regime is which. "
                "Make them equal, or leave out order_by."
            )

    def sample(
        self,
        draws: int | None = None,
        burn: int = 1000,
        thin: int | None = None,
        chains: int = 2,
        seed: int | None = None,
    ) -> RegressionPosterior:
        """Run `chains` independent chains of the Gibbs sampler, and return the posterior.

        Under stochastic volatility, a few thousand iterations from random starts first look for the
        posterior's modes, so that a mode-jumping Metropolis step can move each chain between them.

        Each chain discards `burn` iterations, and then keeps every `thin`-th until it has `draws`.
        By default `draws` is 5,000 and `thin` is 1. If you give neither, `thin` is doubled until
        the chains converge, at most five times.
        The same `seed` gives the same draws. A `ConvergenceWarning` is issued if R-hat is too high
        or the effective sample size too small.

        >>> import monpol
        >>> us = monpol.us_series()[["FEDFUNDS", "UNRATE"]]
        >>> y, X = us.FEDFUNDS["1990":"2007"], us.shift()["1990":"2007"]
        >>> model = monpol.SwitchingRegression(y, X, volatility="constant")
        >>> posterior = model.sample(draws=200, burn=100, thin=2, seed=1)
        >>> posterior.draws.coefficients.dims
        ('chain', 'draw', 'coefficient', 'regime')
        """
        return self._sample(draws, burn, thin, chains, seed)

    @classmethod
    def _of(cls, posterior: RegressionPosterior) -> Self:
        settings, X = posterior._settings, posterior._table("X").drop(columns=INTERCEPT)
        return cls(
            posterior._table("y").rename(settings["outcome"]),
            X,
            "stochastic" if "step_variance" in posterior.draws else "constant",
            order_by=settings["order_by"],
            prior=SwitchingRegressionPrior._saved(settings["prior"]),
        )

    def _draw(self, chains: Chains) -> RegressionPosterior:
        if not self._stochastic:
            return super()._draw(chains)
        own_seed = int(np.random.default_rng(chains.schedule.seed).integers(2**63))
        pilots = Chains.started(replace(_PILOTS, seed=own_seed), self._first_state)
        try:
            centres = find_centres(self._problem, pilots.run(self._sampler, pilots=True))
            kept = chains.run(
                replace(self._sampler, problem=self._problem._replace(centres=centres))
            )
        except FloatingPointError as error:
            raise FloatingPointError(f"{error} {EXACT_FIT}") from error
        return self._label(kept, chains.schedule)

    def _first_state(self, rng: Generator) -> gibbs.State:
        """Dispersed: restrictions from the prior, and regimes and a variance at random."""
        dates, weights = len(self._y), self._problem.mixture.weights
        return gibbs.State(
            parts=np.array([rng.choice(len(row), p=row / row.sum()) for row in weights]),
            coefficients=np.zeros((len(weights), 2)),
            log_variance=np.full(dates if self._stochastic else 1, rng.standard_normal()),
            step_variance=10 ** rng.uniform(-2.5, -0.5, int(self._stochastic)),
            transition=np.full((2, 2), 0.5),
            path=np.cumsum(rng.random(dates) < rng.uniform(0.02, 0.3)) % 2,
            log_likelihood=np.zeros(1),
        )

    def _label(self, kept: Arrays, schedule: Schedule) -> RegressionPosterior:
        standard = kept["coefficients"]
        parts, path = kept["parts"].astype(np.int8), kept["path"].astype(np.int8)
        staying = kept["transition"].diagonal(axis1=-2, axis2=-1).copy()
        order_by = self._order_by
        if self._symmetric:
            gaps = standard[..., 1] - standard[..., 0]
            order_by = order_by or self._names[np.abs(gaps).mean(axis=(0, 1)).argmax()]
            flip = gaps[..., self._names.index(order_by)] < 0
            standard[flip], staying[flip] = standard[flip][..., ::-1], staying[flip][..., ::-1]
            parts[flip], path[flip] = gibbs.MIRRORED[parts[flip]], 1 - path[flip]
        warn_if_the_labels_are_mixed(standard, self._names)
        error_sd = kept["log_variance"]
        warn_if_the_variance_collapses(error_sd, self._y.index)
        np.exp(error_sd / 2 + np.log(self._size), out=error_sd)
        coefficients = self._estimates[:, None] + self._errors[:, None] * standard
        coefficients[..., 0, :] -= self._means @ coefficients
        log_likelihood = kept["log_likelihood"][..., 0] - len(self._y) * np.log(self._size)
        arrays = {
            "coefficients": (["coefficient", "regime"], coefficients),
            "part": (["coefficient"], parts + 1),
            "staying": (["regime"], staying),
            "regime_path": (["date"], path + 1),
            "error_sd": (["date"], error_sd) if self._stochastic else ([], error_sd[..., 0]),
            "log_likelihood": ([], log_likelihood),
        }
        if self._stochastic:
            arrays["step_variance"] = ([], kept["step_variance"][..., 0])
        dates, frequency = date_labels(self._y.index)
        labels = {"date": dates, "coefficient": self._names}
        data = {"y": ("date", self._y.to_numpy()), "X": (list(labels), self._X.to_numpy())}
        coords, observed = {"regime": [1, 2], **labels}, xr.Dataset(data, labels)
        settings = {"outcome": self._y.name, "order_by": order_by, "frequency": frequency}
        return RegressionPosterior._of_run(
            arrays, coords, observed, schedule, self._prior, **settings
        )


def make_problem(
    y: Floats,
    regressors: Floats,
    prior: SwitchingRegressionPrior,
    t_statistics: Mapping[str, float],
    unit: float = 1.0,
) -> gibbs.Problem:
    """From data that are already in the sampler's units. One of those is `unit` of the user's."""
    stay, leave = prior.staying
    return gibbs.Problem(
        y,
        np.ascontiguousarray(regressors.T),
        prior._mixture(list(t_statistics), np.array(list(t_statistics.values()))),
        np.array([[stay, leave], [leave, stay]]),
        WalkPrior(0.0, prior.first_log_variance, prior.step_shape, prior.step_scale),
        prior.variance_shape,
        prior.variance_scale,
        prior._number("offset") / unit**2,
        NO_CENTRES,
    )


def find_centres(problem: gibbs.Problem, pilots: Arrays) -> ProposalCentres:
    parts, paths = (np.concatenate(pilots[name]).astype(np.int64) for name in ("parts", "path"))
    log_variances, normals = np.concatenate(pilots["log_variance"]), []
    for own, path, log_variance in zip(parts, paths, log_variances, strict=True):
        # At half the weight, since a mode is wider than it looks from one draw.
        data = problem.y, problem.regressors, np.exp(-log_variance) / 2
        normals.append(conditional(*data, path, problem.mixture, own))
    factors, whitened = map(np.array, zip(*normals, strict=True))
    return ProposalCentres(_JUMP_RATE, parts, factors, whitened, np.median(log_variances, axis=0))


def _checked(y: pd.Series, X: pd.DataFrame) -> tuple[pd.Series, pd.DataFrame]:
    """As floats, with the intercept's ones first in `X`."""
    if not isinstance(y, pd.Series):
        raise ValueError(f"Give y as a pandas Series, indexed by date, not {type(y).__name__}.")
    outcome = check_table(y.to_frame("y" if y.name is None else y.name), "y").iloc[:, 0]
    X = X.to_frame() if isinstance(X, pd.Series) else X
    if not isinstance(X, pd.DataFrame) or X.shape[1]:  # No column at all is a switching mean.
        X = check_table(X, "X")
    ours, theirs = as_periods(outcome.index), as_periods(X.index)
    for name, dates, others in (("X", ours, theirs), ("y", theirs, ours)):
        if len(lacking := dates[~dates.astype(str).isin(others.astype(str))]):
            raise ValueError(
                f"The dates of y and X do not line up: {name} has no row for {listed(lacking)}. "
                "Cut both to the same dates."
            )
    if len(outcome) < (needed := 2 * (X.shape[1] + 1) + 2):
        raise ValueError(
            f"Too few rows: two regimes of {X.shape[1] + 1} coefficients need at least {needed}, "
            f"and the data have {len(outcome)}. Use a longer sample or fewer regressors."
        )
    if outcome.nunique() == 1:
        raise ValueError("y is constant, so there is nothing to explain.")
    check_independent(X)
    if INTERCEPT in X:
        raise ValueError(f"The model has its own {INTERCEPT!r}. Rename that column of X.")
    ones = pd.Series(1.0, outcome.index, name=INTERCEPT)
    return outcome, pd.concat([ones, X.set_axis(outcome.index)], axis=1)
