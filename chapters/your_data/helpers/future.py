"""The dates after the sample, and what the exogenous regressors do at them."""

import numpy as np
import pandas as pd

from .inputs import Sample

_LAST_YEAR = 2261  # that a posterior can hold


def dates_after(dates: pd.Index, count: int) -> pd.Index:
    """Those of a posterior's forecast. Irregular ones go on at their usual step."""
    step = 1 if isinstance(dates, pd.PeriodIndex) else _usual_step(dates)
    ahead = pd.Index([dates[-1] + k * step for k in range(1, count + 1)])
    if getattr(ahead[-1], "year", 0) > _LAST_YEAR:
        raise ValueError(f"The forecast runs past {_LAST_YEAR}. Shorten horizon, or the scenario.")
    return ahead


def reach(paths: pd.DataFrame | None, dates: pd.Index) -> int:
    """How many dates after the sample a scenario ends."""
    if paths is None:
        return 0
    if isinstance(dates, pd.PeriodIndex) and paths.index.dtype == dates.dtype:
        return (paths.index.max() - dates[-1]).n
    return len(paths)


def exogenous(
    sample: Sample, ahead: pd.Index, paths: pd.DataFrame | None
) -> tuple[pd.DataFrame, dict[str, str]]:
    """Their values at the dates `ahead`, and for each a sentence on where those come from."""
    table, sentences = pd.DataFrame(index=ahead), {}
    for name, past in sample.exogenous.items():
        if paths is not None and name in paths and not paths[name].dropna().index.isin(ahead).all():
            raise ValueError(
                f"The scenario gives {name!r} at a date outside the forecast, which runs from "
                f"{ahead[0]} to {ahead[-1]}."
            )
        known, sources = pd.Series(np.nan, ahead), []
        for source, given in {"the scenario": paths, "the file": sample.later}.items():
            if given is not None and name in given:
                before, known = known.count(), known.fillna(given[name].reindex(ahead))
                sources += [source] * int(known.count() > before)
        table[name], rule = _continued(past, known, sample.by_frequency(12, 4, 1))
        parts = [f"takes its values from {' and '.join(sources)}"] * bool(sources)
        parts += [rule] * int(known.hasnans)
        sentences[name] = f"The exogenous {name} {', and otherwise '.join(parts)}."
    return table, sentences


def _continued(past: pd.Series, known: pd.Series, year: int) -> tuple[np.ndarray, str]:
    """A trend and a seasonal dummy have a certain future. Anything else is a random walk."""
    values = past.dropna().to_numpy(float)
    steps = np.diff(values)
    if len(steps) and steps.all() and np.allclose(steps, steps[0], rtol=1e-6, atol=0):
        lag, step, rule = 1, steps[0], "continues its trend"
    elif 1 < year <= len(values) / 2 and (values[year:] == values[:-year]).all():
        lag, step, rule = year, 0, "repeats each year"
    else:
        lag, step, rule = 1, 0, "stays at its last value"
    path = list(values)
    for value in known:
        path.append(path[-lag] + step if np.isnan(value) else value)
    return np.array(path[len(values) :]), rule


def _usual_step(dates: pd.Index) -> object:
    usual = (dates[1:] - dates[:-1]).sort_values()[len(dates) // 2]
    if not isinstance(dates, pd.DatetimeIndex):
        return usual
    weekdays = usual.days == 1 and dates.day_of_week.max() < 5
    return pd.DatetimeIndex(dates, freq="infer").freq or (pd.offsets.BDay() if weekdays else usual)
