"""A model's pattern of zeros, labelled and checked."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from monpol.analysis.identification import (
    as_mask,
    check_identification,
    labelled_square,
    own_variables,
    why_singular,
)
from monpol.data.checks import listed, one_of
from monpol.kernels.jit import Integers

_BY_VOLATILITY = (
    "\nTo identify the shocks by their changing volatilities instead, give this pattern to the "
    "TVI-SVAR: TimeVaryingIdentificationSVAR, with regimes=1."
)


def identified_pattern(pattern: Any, variables: pd.Index) -> pd.DataFrame:
    """Equations by `variables`. None is lower triangular."""
    lower = np.tri(len(variables), dtype=bool)
    mask = as_mask(square_table(lower if pattern is None else pattern, variables))
    report = check_identification(mask)
    if report.verdict == "not identified":
        hint = "" if why_singular(mask) else _BY_VOLATILITY
        raise ValueError(f"{report}{hint}")
    if not report.identified:
        warnings.warn(f"{report}\nLook for a second mode before you name a shock.", stacklevel=3)
    return mask


def own_columns(free: pd.DataFrame) -> Integers:
    """Each equation's own variable: the one that it is named after, or else the diagonal's."""
    named = free.index.to_numpy()[:, None] == free.columns.to_numpy()
    return own_variables(free.to_numpy(), np.where(named, 1, np.eye(len(free)) / (len(free) + 1)))


def square_table(pattern: Any, variables: pd.Index) -> pd.DataFrame:
    """Whatever its entries are, with named equations, and `variables` in their order."""
    size = len(variables)
    if not isinstance(pattern, pd.DataFrame):
        pattern = _as_table(pattern, variables)
    if isinstance(pattern.columns, pd.RangeIndex) and pattern.shape[1] == size:
        pattern = pattern.set_axis(variables, axis=1)
    if isinstance(pattern.index, pd.RangeIndex) and len(pattern) == pattern.shape[1]:
        pattern = pattern.set_axis(pattern.columns)
    table = labelled_square(pattern)
    if set(table.columns) != set(variables):
        raise ValueError(
            f"The pattern's columns ({listed(table.columns, len(table))}) must be the data's "
            f"({listed(variables, size)}). Rows are equations, and columns are variables."
        )
    return table[variables]


def _as_table(pattern: Any, variables: pd.Index) -> pd.DataFrame:
    rows = list(pattern) if np.iterable(pattern) else []
    if not rows or any(np.ndim(row) != 1 for row in rows):
        raise ValueError("A pattern is a table with equations in rows and variables in columns.")
    for name, row in zip(variables, rows, strict=False):
        if len(row) != len(variables):
            raise ValueError(
                f"Equation {name!r} of the pattern has {len(row)} entries, but the data have "
                f"{len(variables)} variables."
            )
    if len(rows) != len(variables):
        fault = (
            f"equation {variables[len(rows)]!r} is missing"
            if len(rows) < len(variables)
            else f"equation {len(variables) + 1} is one too many"
        )
        raise ValueError(
            f"The pattern has {len(rows)} rows for {len(variables)} variables: {fault}."
        )
    return pd.DataFrame(np.array(rows, dtype=object), variables, variables)


def equations_named(names: Any, equations: pd.Index) -> list[str]:
    """One name or several, in the equations' order. None stands for all."""
    if names is None:
        return list(equations)
    given = names if np.iterable(names) and not isinstance(names, str) else [names]
    wanted = {one_of("equation", str(name), list(equations)) for name in given}
    return [name for name in equations if name in wanted]
