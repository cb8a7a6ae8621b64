"""The posterior of the TVI-SVAR."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.analysis.futures import Future, SwitchingFuture, staying_in
from monpol.analysis.marginal_likelihood import bracket, fewest_draws
from monpol.analysis.reduced_form import by_draw, joined_rows
from monpol.data.checks import as_periods, listed, one_of, whole_number
from monpol.kernels.jit import Floats, Integers
from monpol.models.patterns import equations_named
from monpol.models.posterior import Names
from monpol.models.var_posterior import VARPosterior
from .candidates import FIXED
from .kernels.savage_dickey import log_density_at_zero
from .mode_mass import Coordinates
from .prior import TimeVaryingIdentificationPrior
from .units import Units

_DRAWS = ["chain", "draw"]


class TimeVaryingIdentificationPosterior(VARPosterior):
    """What `TimeVaryingIdentificationSVAR.sample` returns. Besides chain and draw, `draws` has:

    | name | dimensions | the paper's |
    |---|---|---|
    | `coefficients` | lag, equation, variable | $A_1$ to $A_p$ |
    | `intercept`, and `exogenous` if there are any | equation, and for the second, term | $A_d$ |
    | `contemporaneous` | regime, shock, variable | $B$ |
    | `pattern` | regime, shock | $κ$, numbered from 1 as the candidates are |
    | `latent_volatility` | date, shock | $h$ |
    | `omega` | regime, shock | $ω$. It changes sign together with $h$, at random. |
    | `persistence`, `omega_variance` | shock | $ρ$, $σ_ω^2$ |
    | `transition`, `initial` | regime, and for the first, next | $P$, $π_0$ |
    | `regime_path` | date | $s_t$ |
    | `row_shrinkage`, `row_scale`, `row_common_scale` | shock, but for the last | (5) |
    | `lag_shrinkage`, `lag_scale`, `lag_common_scale` | equation, but for the last | (11) |
    | `log_likelihood` | | given $h$, with the regimes integrated out unless they are fixed |

    An `equation` is one of the reduced form, and a `shock` has its structural equation's name. The
    draws are normalised for sign, and relabelled to undo label switching. In a typical draw, the
    first regime is the most frequent, and an equation has a positive coefficient on its own
    variable, or on its main one if that coefficient is negligible. A fixed history keeps the
    numbers that it was given.

    In `irf`, only the regime at impact matters. A shock has the size one, which is its standard
    deviation when $h$ is zero. In a variance decomposition it has its mean variance in the regime.
    """

    _model = "TimeVaryingIdentificationSVAR"
    _advice = "`only(chain)` gives one chain's posterior, and `mode_masses()` compares them."

    def pattern_probabilities(self) -> pd.DataFrame:
        """The posterior probabilities by equation and pattern, with a column for each regime.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
        >>> posterior.pattern_probabilities().loc["FEDFUNDS"].index.tolist()
        ['reacts', 'ignores']
        """
        rows = {
            (equation, name): (self.draws.pattern.sel(shock=equation) == k).mean(_DRAWS).to_numpy()
            for equation, own in self._settings["candidates"].items()
            for k, name in enumerate(own, 1)
            if list(own) != [FIXED]
        }
        index = pd.MultiIndex.from_tuples(rows, names=["equation", "pattern"])
        return pd.DataFrame(list(rows.values()), index, self.draws.get_index("regime"))

    def regime_probabilities(self) -> pd.DataFrame:
        """Smoothed regime probabilities, with a row for each date.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
        >>> posterior.regime_probabilities().columns.tolist()
        [1, 2]
        """
        shares = (self.draws.regime_path == self.draws.regime).mean(_DRAWS)
        return shares.transpose("date", ...).to_pandas().set_axis(self._dates())

    def volatility(self) -> xr.DataArray:
        r"""The shocks' standard deviations, by chain, draw, date and shock.

        These are of $u_t$, a row of `contemporaneous` times the forecast errors, whose unit changes
        with the regime. `shocks()` has been divided by them.

        $$σ_{n,t} = \exp\left( ω_n(s_t) \, h_{n,t} / 2 \right)$$

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
        >>> posterior.volatility().dims
        ('chain', 'draw', 'date', 'shock')
        """
        omega = self.draws.omega.sel(regime=self.draws.regime_path).drop_vars("regime")
        return xr.ufuncs.exp(self.draws.latent_volatility * omega / 2).rename("volatility")

    def log_savage_dickey(self, shock: Names = None) -> pd.DataFrame:
        r"""By shock and regime, the log Savage–Dickey ratio for homoskedasticity, $ω = 0$.

        $$\log \frac{p(ω_n(s) = 0 \mid y)}{p(ω_n(s) = 0)}$$

        It is a log Bayes factor, so a value below zero favours heteroskedasticity. Far below, trust
        the sign but not the size: the posterior density at zero is a mean to which few draws
        contribute. Source: {cite:t}`camehl2023`.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
        >>> ratios = posterior.log_savage_dickey("FEDFUNDS")
        >>> print(ratios.to_numpy().min() < 0)  # The policy shock's variance changes.
        True
        """
        from scipy.special import logsumexp

        names = equations_named(shock, self.draws.get_index("shock"))
        draws, shocks = (
            self.draws.sel(shock=names),
            self._unscaled_shocks().sel(shock=names).to_numpy(),
        )
        added = draws.contemporaneous.to_numpy() ** 2 @ (
            self._units.offsets * self._units.scales**2
        )
        latent = draws.latent_volatility.to_numpy()
        variances = draws.omega_variance.broadcast_like(draws.omega).to_numpy()
        omega, paths = draws.omega.to_numpy(), draws.regime_path.to_numpy()
        densities, has_a_say = np.empty(omega.shape), self._has_a_say()
        for c, d, m, n in np.ndindex(omega.shape):
            dates = (paths[c, d] == m + 1) & has_a_say
            sizes = np.sqrt(shocks[c, d, dates, n] ** 2 + added[c, d, m, n])
            given = sizes, latent[c, d, dates, n], variances[c, d, m, n]
            densities[c, d, m, n] = log_density_at_zero(*given, omega[c, d, m, n])
        shape, scale = (self._settings["prior"][f"omega_{name}"] for name in ("shape", "scale"))
        prior = math.lgamma(shape - 0.5) - math.lgamma(shape) - math.log(2 * math.pi * scale) / 2
        ratios = logsumexp(densities, axis=(0, 1)) - math.log(omega[..., 0, 0].size) - prior
        return pd.DataFrame(ratios.T, pd.Index(names, name="shock"), draws.get_index("regime"))

    def moments(self, series: pd.DataFrame | None = None) -> pd.DataFrame:
        """The `mean` and `sd` in each regime of each column of `series`, or else of $u_t$.

        A date counts in a regime with its probability. `series` may have gaps.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
        >>> posterior.moments(data).columns.tolist()
        [(1, 'mean'), (1, 'sd'), (2, 'mean'), (2, 'sd')]
        """
        inside = self.draws.regime_path == self.draws.regime
        if series is None:
            values = self._unscaled_shocks().rename(shock="series").isel(date=self._has_a_say())
        else:
            if not isinstance(series, pd.DataFrame):
                raise ValueError("Give series as a pandas DataFrame, at the data's dates.")
            table = series.set_axis(as_periods(series.index)).reindex(as_periods(self._dates()))
            if table.isna().all(axis=None):
                raise ValueError("series has no value at any date of the sample.")
            values = xr.DataArray(table.to_numpy(float), {"date": inside.date, "series": [*table]})
            inside = inside.mean(_DRAWS)
        over = [dim for dim in values.dims if dim != "series"]
        weighted = values.weighted(inside.astype(float))
        found = xr.Dataset({"mean": weighted.mean(over), "sd": weighted.std(over)})
        return (
            found.to_dataframe(["series", "regime"])
            .unstack(sort=False)
            .swaplevel(axis=1)
            .sort_index(axis=1)
        )

    def recent_effects(self, shock: str, periods: int = 12) -> xr.DataArray:
        r"""The contribution of one equation's last `periods` shocks, the current one included.

        With $Θ_i(s)$ the responses at horizon $i$ in regime $s$, and $P$ `periods`, that is

        $$\sum_{i=0}^{P-1} Θ_i(s_{t-i})_{\cdot n} \, u_{n,t-i}$$

        The dimensions are chain, draw, date and variable.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
        >>> posterior.recent_effects("FEDFUNDS", periods=12).dims
        ('chain', 'draw', 'date', 'variable')
        """
        periods = whole_number("periods", periods, least=1)
        names = self.draws.get_index("shock")
        n = names.get_loc(one_of("shock", shock, list(names)))
        responses = self.irf(periods - 1, shock).squeeze("shock")

        def effects(draws: xr.Dataset) -> Floats:
            form = self._reduced_form(draws)
            own = responses.sel(chain=draws.chain, draw=draws.draw).to_numpy()
            sizes = (form.shocks(*self._regression(draws)) * form.sd)[..., [n]]
            total, dates = np.zeros((*form.regimes.shape, len(names))), form.regimes.shape[1]
            for lag in range(min(periods, dates)):
                total[:, lag:] += (by_draw(own[:, :, lag], form.regimes) * sizes)[:, : dates - lag]
            return total

        return self._by_draw("effect", effects, **self._data_coordinates())

    def counterfactual(
        self, regime: int = 1, equations: Names = None, start: Any = None
    ) -> xr.DataArray:
        """The data, had these equations kept one regime's row and $ω$ from the date `start` on.

        By default that is the equations with candidates, or all if none has any, over the whole
        sample. Each draw keeps its $h$, its standardised shocks, and its regimes in the other
        equations. The dimensions are chain, draw, date and variable.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
        >>> posterior.counterfactual(regime=1, start="1979-10").dims
        ('chain', 'draw', 'date', 'variable')
        """
        if whole_number("regime", regime, least=1) > self.draws.sizes["regime"]:
            raise ValueError(f"There are only {self.draws.sizes['regime']} regimes.")
        names = self.draws.get_index("shock")
        if equations is None:
            equations = list(self.pattern_probabilities().index.unique(0)) or None
        held = self.draws.shock.isin(equations_named(equations, names))

        def other(draws: xr.Dataset) -> xr.Dataset:
            own = draws[["contemporaneous", "omega"]]
            return draws.assign(own.where(~held, own.sel(regime=regime, drop=True)))

        return self._counterfactual(other, start)

    def mode_masses(self, seed: int = 0) -> pd.DataFrame:
        """By chain, the log posterior mass of its mode: `lower`, `estimate` and `upper`.

        A mode's mass is its part of the marginal likelihood, so the modes' posterior weights are in
        proportion to their masses. The estimate is by bridge sampling, with the regimes and
        volatilities integrated out by a grid filter. Apart from that approximation, the truth is
        seldom more than 3 outside the bounds. Equations that could trade places count in one order
        only.

        It needs a chain that stays in one mode, and many draws for each parameter. With a fixed
        history, the mass is that history's, in any numbering of the regimes. The sum takes no
        account of `least_dates`, so it is a little too large for a mode that presses against that.

        >>> import monpol
        >>> data = monpol.us_series().loc["1975":"1984", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 1, regimes=1)
        >>> posterior = model.sample(400, burn=200, thin=1, seed=1, search=0)
        >>> list(posterior.mode_masses())
        ['lower', 'estimate', 'upper']
        """
        if self._settings.get("emulated"):
            raise ValueError("An emulation is not a posterior, so it has no posterior mass.")
        prior, found = TimeVaryingIdentificationPrior._saved(self._settings["prior"]), []
        combinations = math.prod(map(len, self._settings["candidates"].values()))
        rng = np.random.default_rng(whole_number("seed", seed, least=0))
        for chain in range(self.draws.sizes["chain"]):
            draws = self.draws.isel(chain=chain)
            mode = Coordinates(
                draws, self._var_data, self._units, prior, combinations, self._fixed_history
            )
            count, size = mode.draws.shape
            if count < (needed := fewest_draws(size)):
                raise ValueError(
                    f"To weigh chain {draws.chain.item()} takes {needed} draws with the same "
                    f"patterns and order of the shocks, and it has {count}. Ask for more `draws`: "
                    f"{math.ceil(needed / mode.share)} at the very least."
                )
            found.append(np.array(bracket(mode.draws, mode.log_kernel, rng)) - np.log(mode.share))
        return pd.DataFrame(found, self.draws.get_index("chain"), ["lower", "estimate", "upper"])

    def only(self, chains: int | Sequence[int]) -> Self:
        """The posterior of these chains alone, to look at one mode. They are numbered from 0.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
        >>> posterior.only([0]).draws.sizes["chain"]
        1
        """
        known, wanted = self.draws.get_index("chain"), np.atleast_1d(chains)
        if wanted.dtype.kind not in "iu" or not np.isin(wanted, known).all():
            raise ValueError(f"The chains are {listed(known)}. Name some of them, not {chains!r}.")
        draws = self.draws.isel(chain=known.isin(wanted))
        return type(self)(draws, self._observed, self._settings, self._ends)

    def _monitored(self) -> xr.Dataset:
        shares = (self.draws.regime_path == self.draws.regime).mean("date")
        return self.draws.assign(regime_share=shares)

    @property
    def _fixed_history(self) -> bool:
        return bool(self._settings.get("fixed_history"))

    @cached_property
    def _units(self) -> Units:
        prior = TimeVaryingIdentificationPrior._saved(self._settings["prior"])
        return Units(prior, self._var_data.table, self._terms())

    def _unscaled_shocks(self) -> xr.DataArray:
        return self.shocks() * self.volatility()

    def _regime_labels(self) -> dict[str, Any]:
        return {"regime": self.draws.get_index("regime")}

    def _equations(self, draws: xr.Dataset) -> tuple[Floats, Floats]:
        return joined_rows(draws)[:, None], np.linalg.inv(draws.contemporaneous.to_numpy())

    def _history(self, draws: xr.Dataset) -> tuple[Integers, Floats]:
        path = draws.regime_path.to_numpy().astype(np.int64) - 1
        omega = by_draw(draws.omega.to_numpy(), path)
        return path, np.exp(omega * draws.latent_volatility.to_numpy() / 2)

    def _typical_sd(self, draws: xr.Dataset) -> Floats:
        """A shock has its mean variance over the regime's dates, or one if that has none."""
        path, sd = self._history(draws)
        inside = path[:, None] == np.arange(draws.sizes["regime"])[:, None]
        dates = inside.sum(axis=-1, keepdims=True)
        return np.sqrt(np.where(dates, inside @ sd**2 / dates.clip(min=1), 1.0))[:, :, None]

    def _future(self, rng: Generator, draws: xr.Dataset, origin: int, regime: int | None) -> Future:
        transition = draws.transition.to_numpy()
        return SwitchingFuture(
            *self._equations(draws),
            transition if regime is None else staying_in(regime, transition),
            draws.regime_path.to_numpy()[:, origin] - 1,
            draws.omega.to_numpy() / 2,
            draws.persistence.to_numpy()[:, None],
            draws.latent_volatility.to_numpy()[:, [origin]],
        )
