"""Dates that no model of ordinary times should be asked to explain, such as those of spring 2020.

Each series is judged alone, by the errors of its own autoregression. The guide's page on data gives
the rule, and the episodes of US history that set its limits.
"""

from typing import NamedTuple

import numpy as np

from monpol.kernels.jit import Floats

# In root mean squares of the other errors: those of the two years on either side, and all of them.
_AMONG_NEIGHBOURS, _AMONG_ALL = 12.0, 8.0
_IF_IT_LASTS = 25.0
_PART_OF_IT = 5.0  # for the other dates of an episode
_ORDER, _FEWEST_DATES = 2, 20


class Outliers(NamedTuple):
    dates: np.ndarray  # by date, whether it is set aside
    strays: np.ndarray  # by date and variable: single values, without which their date is ordinary
    sizes: Floats  # by date and variable, each episode's largest error against its neighbours


def find_outliers(values: Floats, terms: Floats, dates_in_a_year: float) -> Outliers:
    """`terms` are the exogenous regressors, at the last dates of `values`."""
    found = Outliers(np.zeros(len(values), bool), np.zeros(values.shape, bool), 0 * values)
    first = len(values) - len(terms) if terms.size else 0
    reach = max(round(dates_in_a_year / 2), 2)
    for i, column in enumerate(values[first:].T):
        # In a series that mostly stands still, such as a target rate, every move would stand out.
        if len(column) < _FEWEST_DATES or not np.median(np.abs(np.diff(column))):
            continue
        regressors = terms if terms.size else np.empty((len(column), 0))
        for dates, size, is_stray in _episodes(column, regressors, reach):
            own = found.strays[first:, i] if is_stray else found.dates[first:]
            own[dates], found.sizes[first + dates.start, i] = True, size
    found.strays[found.dates] = False
    return found


def _episodes(column: Floats, terms: Floats, reach: int) -> list[tuple[slice, float, bool]]:
    """Each one's dates and size, and whether it is a single value that strays."""
    errors, dates = np.abs(_errors(column, terms)), np.arange(len(column))
    peaks, ordinary = _suspects(errors, reach)
    scale, kept, episodes = _root_mean_square(errors[ordinary]), dates >= 0, []
    for peak in peaks:
        window, near = np.abs(dates - peak) <= reach, np.abs(dates - peak) <= 5 * reach
        # Other slips must not hide a slip. But a date is no outlier among others as turbulent.
        for is_stray, others in ((True, near & ordinary), (False, near & kept & ~window)):
            usual = _root_mean_square(errors[others]) if others.sum() >= reach else np.inf
            if errors[peak] <= max(_AMONG_NEIGHBOURS * usual, _AMONG_ALL * scale):
                continue
            size, limit = errors[peak] / max(usual, scale), _PART_OF_IT * max(usual, scale)
            first, last = dates[window & (errors > limit)][[0, -1]]
            if is_stray:
                found, last = _strays(column, terms, first, window, limit), first
            else:
                found = size > _IF_IT_LASTS or _is_undone(column, first, peak + reach)
            if found:
                episodes.append((slice(first, last + 1), float(size), is_stray))
                kept &= ~window
                break
    return episodes


def _suspects(errors: Floats, reach: int) -> tuple[list[int], np.ndarray]:
    """The dates of errors that are large among all, and which dates are far from those.

    Outliers mask each other, so they are taken out in turn, as in Rosner's (1983) test.
    """
    rest, peaks = np.ones(len(errors), bool), []
    found: tuple[list[int], np.ndarray] = [], rest
    for _ in range(max(len(errors) // (8 * reach), 1)):
        peaks.append(peak := int(np.argmax(errors * rest)))
        rest = rest & (np.abs(np.arange(len(errors)) - peak) > reach)
        if rest.sum() > reach and errors[peak] > _AMONG_ALL * _root_mean_square(errors[rest]):
            found = peaks.copy(), rest
    return found


def _strays(column: Floats, terms: Floats, date: int, window: np.ndarray, limit: float) -> bool:
    """Whether the errors in the `window` are ordinary, with the mean of its neighbours there."""
    if not 0 < date < len(column) - 1:
        return False
    mended = column.copy()
    mended[date] = (column[date - 1] + column[date + 1]) / 2
    return bool(np.abs(_errors(mended, terms))[window].max() < limit)


def _is_undone(column: Floats, first: int, last: int) -> bool:
    """Whether the series has come halfway back by `last`, or the sample is too short to tell."""
    if first == 0 or last >= len(column):
        return True
    distances = np.abs(column[first : last + 1] - column[first - 1])
    return bool(distances[-1] < distances.max() / 2)


def _errors(column: Floats, terms: Floats) -> Floats:
    """The first dates, which have no past, are predicted from their future."""
    backwards = _robust_residuals(column[::-1], terms[::-1])[::-1]
    return np.r_[backwards[:_ORDER], _robust_residuals(column, terms)]


def _robust_residuals(column: Floats, terms: Floats) -> Floats:
    """Those of least squares, fitted again without the large ones and the dates that follow."""
    rows = np.lib.stride_tricks.sliding_window_view(column - np.median(column), _ORDER + 1)
    regressors = np.column_stack([np.ones(len(rows)), rows[:, :-1], terms[_ORDER:]])
    regressors /= np.abs(regressors).max(axis=0).clip(min=1e-300)
    weights = np.ones(len(rows))
    for _ in range(3):
        fit = np.linalg.lstsq(weights[:, None] * regressors, weights * rows[:, -1])[0]
        residuals: Floats = rows[:, -1] - regressors @ fit
        large = np.abs(residuals) > _PART_OF_IT * np.quantile(np.abs(residuals), 0.8)
        if not large.any():
            break
        # A weight above zero lets a dummy variable still explain its own date.
        weights = np.where(np.convolve(large, np.ones(_ORDER + 1))[: len(rows)], 1e-6, 1.0)
    return residuals


def _root_mean_square(errors: Floats) -> float:
    return float(np.sqrt(np.mean(errors**2)))
