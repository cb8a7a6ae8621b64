"""Geweke's (2004) test of a whole iteration.

If parameters come from the prior and data from the parameters, then a correct iteration, followed
by new data, leaves their joint distribution as it was. We run many short chains, each from its own
draw of the prior. The chains are independent, so the standard errors need no estimate of
autocorrelation.
"""

from itertools import islice

import numpy as np
import pandas as pd
from scipy import stats

from monpol.models.sampler import Sampler

# The chance that a correct sampler fails one test, over all of its statistics.
FALSE_ALARM = 0.001


def compiled(steps):
    """One iteration of these steps, as `sample` runs it."""
    return lambda rng, problem, state: Sampler(problem, steps).iterate(rng, state)


def in_python(steps):
    """The same, but a test can replace what a step calls."""
    return compiled([step.py_func for step in steps])


def joint_p_value(model, rng, chains, steps):
    """The smallest p-value, Bonferroni-adjusted, and the statistic that has it.

    `model` has `prior(rng)`, `simulate(rng, parameters)`, `iteration(rng, parameters, data)` and
    `statistics(parameters, data)`. The last takes many draws at once, along a first axis, and gives
    arrays by name that have the same axis.
    """
    tables, count = [], chains * steps // 2
    draws = _draws(model, rng, count, chains, steps)
    while batch := list(islice(draws, 2000)):
        found = model.statistics(*map(_stacked, zip(*batch, strict=True)))
        found = {name: found[name].reshape(len(batch), -1) for name in sorted(found)}
        tables.append(np.hstack([*found.values()], dtype=float))

    # Ranks have moments even where the prior has none. Their spread tests the dispersion.
    names = [f"{name} {i}" for name, array in found.items() for i in range(array.shape[1])]
    ranks = pd.DataFrame(np.vstack(tables), columns=names).rank(pct=True) - 0.5
    moments = ranks.join((ranks.loc[:, ranks.nunique() > 2] ** 2).add_suffix(", spread"))
    by_chain = moments.iloc[count:].groupby(np.repeat(np.arange(chains), steps)).mean()
    p_values = stats.ttest_ind(moments.iloc[:count], by_chain, equal_var=False).pvalue
    assert np.isfinite(p_values).all()
    return p_values.min() * len(p_values), moments.columns[p_values.argmin()]


def _draws(model, rng, count, chains, steps):
    """Parameters with their data: `count` from the prior, and then the chains'."""
    for _ in range(count):
        parameters = model.prior(rng)
        yield parameters, model.simulate(rng, parameters)
    for _ in range(chains):
        parameters = model.prior(rng)
        for _ in range(steps):
            data = model.simulate(rng, parameters)
            parameters = model.iteration(rng, parameters, data)
            yield parameters, data


def _stacked(draws):
    """Arrays become one array. Tuples or dictionaries of arrays become one such."""
    first = draws[0]
    if isinstance(first, dict):
        return {name: np.array([draw[name] for draw in draws]) for name in first}
    if isinstance(first, tuple):
        return getattr(first, "_make", tuple)(map(np.array, zip(*draws, strict=True)))
    return np.array(draws)


def in_regimes(by_regime, path):
    """By draw and date, from an array by draw and regime and the regimes' `path`."""
    return by_regime[np.arange(len(path))[:, None], path]


def stays_against_chances(staying, path):
    """How far a path's stays and moves are from their probabilities, by draw."""
    return np.abs((np.diff(path) == 0) - in_regimes(staying, path[:, :-1])).sum(axis=1)
