"""Geweke's (2004) test of a whole iteration.

If parameters come from the prior and data from the parameters, then a correct iteration, followed
by new data, leaves their joint distribution as it was. We run many short chains, each from its own
draw of the prior. The chains are independent, so the standard errors need no estimate of
autocorrelation.
"""

import numpy as np
import pandas as pd
from scipy import stats

# The chance that a correct sampler fails one test, over all of its statistics.
FALSE_ALARM = 0.001


def joint_p_value(model, rng, chains, steps):
    """The smallest p-value, Bonferroni-adjusted, and the statistic that has it.

    `model` has `prior(rng)`, `simulate(rng, parameters)`, `iteration(rng, parameters, data)` and
    `statistics(parameters, data)`, which gives numbers or arrays by name.
    """
    rows, count = [], chains * steps // 2

    def note(parameters, data):
        found = dict(sorted(model.statistics(parameters, data).items()))
        rows.append(np.concatenate([*found.values()], axis=None, dtype=float))
        return found

    for _ in range(count):
        parameters = model.prior(rng)
        found = note(parameters, model.simulate(rng, parameters))
    for _ in range(chains):
        parameters = model.prior(rng)
        for _ in range(steps):
            data = model.simulate(rng, parameters)
            parameters = model.iteration(rng, parameters, data)
            note(parameters, data)

    # Ranks have moments even where the prior has none. Their spread tests the dispersion.
    names = [f"{name} {i}" for name, array in found.items() for i in range(np.size(array))]
    ranks = pd.DataFrame(np.array(rows), columns=names).rank(pct=True) - 0.5
    moments = ranks.join((ranks.loc[:, ranks.nunique() > 2] ** 2).add_suffix(", spread"))
    by_chain = moments.iloc[count:].groupby(np.repeat(np.arange(chains), steps)).mean()
    p_values = stats.ttest_ind(moments.iloc[:count], by_chain, equal_var=False).pvalue
    assert np.isfinite(p_values).all()
    return p_values.min() * len(p_values), moments.columns[p_values.argmin()]
