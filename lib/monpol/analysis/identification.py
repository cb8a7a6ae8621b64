"""Whether zeros in the contemporaneous matrix identify an SVAR.

The conditions are those of Rubio-Ramírez, Waggoner and Zha (2010). They hold almost everywhere or
nowhere, so they are properties of the pattern. All ranks here are exact.
"""

from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from monpol.data.checks import listed, one_of

_PRIME = 2**31 - 1


@dataclass(frozen=True, repr=False)
class Identification:
    """The result of `check_identification`. Print it to see the reasons for the verdict.

    - `verdict`: `"identified"` if the rank condition holds in some order of the equations. It is
      `"not identified"` if the matrix is singular, or another with the same zeros fits as well. It
      is `"not shown to be identified"` if the pattern is identified locally, and the rank
      condition, which is then only sufficient, fails.
    - `identified`: whether the verdict is the first of these.
    - `restrictions`: the number of zero restrictions.
    - `order`, `ranks`: the equations as they were checked, and the rank of each one's $M_j$.

    >>> import monpol
    >>> report = monpol.check_identification([[1, 1, 1], [0, 1, 1], [0, 0, 1]])
    >>> report.order, report.ranks
    (['3', '2', '1'], [3, 3, 3])
    >>> print(report)
    The pattern is identified. Every M_j has rank 3.
    It has 3 restrictions, and 3 variables need at least 3.
       zeros  rank of M_j
    3      2            3
    2      1            3
    1      0            3
    """

    verdict: str
    restrictions: int
    order: list[str]
    ranks: list[int]
    _reason: str
    _mask: pd.DataFrame = field(compare=False)

    @property
    def identified(self) -> bool:
        return self.verdict == "identified"

    def matrices(self, equation: str | int) -> tuple[pd.DataFrame, pd.DataFrame]:
        """An equation's $Q_j$ and $M_j$, without their rows of zeros. `a` marks a free element.

        >>> import monpol
        >>> report = monpol.check_identification([[1, 0, 0], [1, 1, 0], [1, 1, 1]])
        >>> Q, M = report.matrices(2)
        >>> print(M)
           1  2  3
        3  0  0  a
        1  1  0  0
        2  0  1  0
        """
        j = self.order.index(one_of("equation", str(equation), self.order))
        mask = self._mask.loc[self.order]
        excluded = mask.columns[~mask.iloc[j]]
        selection = pd.DataFrame(np.eye(len(mask), dtype=int), mask.columns, mask.columns)
        restricted = mask[excluded].T.map(lambda free: "a" if free else "0")
        fixed = np.eye(j + 1, len(mask), dtype=int).astype(str)
        rank_matrix = pd.concat([restricted, pd.DataFrame(fixed, self.order[: j + 1], self.order)])
        return selection.loc[excluded], rank_matrix

    def __repr__(self) -> str:
        size = len(self.order)
        zeros = (~self._mask.loc[self.order]).sum(axis=1)
        table = pd.DataFrame({"zeros": zeros, "rank of M_j": self.ranks}).rename_axis(None)
        return (
            f"The pattern is {self.verdict}. {self._reason}\n"
            f"It has {self.restrictions} restrictions, and {size} variables need at least "
            f"{size * (size - 1) // 2}.\n{table.to_string()}"
        )


def check_identification(mask: Any, *, reorder: bool = True) -> Identification:
    r"""Check whether zero restrictions identify an SVAR, and return an `Identification`.

    `mask` has a row for each equation and a column for each variable, with True for a free
    coefficient. The rank condition takes the equations one by one, and its result depends on their
    order. We find an order that passes if there is one; `reorder=False` keeps the order given. A
    DataFrame's index names the equations. Otherwise they are numbered from 1.

    Write the zeros of equation $j$ as $Q_j a_j = 0$, where $a_j$ is its row of the contemporaneous
    matrix $A$. With $n$ variables, the model is identified if for every $j$

    $$\operatorname{rank} M_j = n, \qquad
    M_j = \begin{bmatrix} Q_j A' \\ I_j \quad 0 \end{bmatrix}$$

    Source: {cite:t}`rubio-ramirez2010`.

    >>> import monpol
    >>> monpol.check_identification([[1, 0, 0], [1, 1, 0], [1, 1, 1]]).verdict
    'identified'
    >>> monpol.check_identification([[1, 1, 0], [1, 1, 0], [1, 1, 1]]).verdict
    'not identified'
    """
    pattern = as_mask(mask)
    free, names = pattern.to_numpy(), list(pattern.index)
    size, restrictions = len(free), int((~free).sum())
    order, ranks = _rank_condition(free, reorder)

    def report(verdict: str, reason: str) -> Identification:
        return Identification(
            verdict, restrictions, [names[j] for j in order], ranks, reason, pattern
        )

    if singular := why_singular(pattern):
        return report("not identified", singular)
    if min(ranks) == size:
        return report("identified", f"Every M_j has rank {size}.")

    j = next(j for j, rank in enumerate(ranks) if rank < size)
    failure = (
        f"The rank condition fails at equation {names[order[j]]!r}: its M_j has rank {ranks[j]}, "
        f"not {size}."
    )
    needed = size * (size - 1) // 2
    if loose := _free_to_rotate(free, sorted(order[j:])):
        why = "The order condition fails, and" if restrictions < needed else "Even locally,"
        equations = listed((repr(names[i]) for i in loose), most=size)
        return report(
            "not identified",
            f"{failure} {why} the equations {equations} can be rotated into each other without "
            "violating a restriction. Give one of them another zero restriction.",
        )
    if not reorder:
        return report("not shown to be identified", f"{failure} Another order may pass.")
    if restrictions == needed:
        return report(
            "not identified",
            f"{failure} With exactly {needed} restrictions that condition is also necessary: the "
            "pattern is identified locally, but distant matrices can fit the data equally well.",
        )
    return report(
        "not shown to be identified",
        f"{failure} With more than {needed} restrictions that condition is only sufficient, and "
        "the pattern is identified locally.",
    )


def as_mask(mask: Any) -> pd.DataFrame:
    """A square table of Booleans, labelled with text."""
    if not isinstance(mask, pd.DataFrame):
        rows = list(mask) if np.iterable(mask) else []
        if not rows or any(np.ndim(row) != 1 for row in rows):
            raise ValueError(
                "A pattern is a table with equations in rows and variables in columns."
            )
        for j, row in enumerate(rows):
            if len(row) != len(rows):
                raise ValueError(
                    f"Equation {j + 1} of the pattern has {len(row)} entries, but there are "
                    f"{len(rows)} equations. A pattern is square."
                )
        labels = range(1, len(rows) + 1)
        mask = pd.DataFrame(np.array(rows, dtype=object), labels, labels)
    mask = labelled_square(mask)
    for name, row in mask.iterrows():
        if odd := [value for value in row if pd.isna(value) or value not in (0, 1)]:
            raise ValueError(
                f"Equation {name!r} of the pattern holds {odd[0]!r}. Use True or 1 for a free "
                "coefficient, and False or 0 for a zero."
            )
    return mask.astype(bool)


def labelled_square(table: pd.DataFrame) -> pd.DataFrame:
    """A pattern with text for labels, none of them twice."""
    table = table.rename(index=str, columns=str)
    if table.empty or table.shape[0] != table.shape[1]:
        raise ValueError(
            f"The pattern has {len(table)} equations ({listed(table.index)}) for "
            f"{table.shape[1]} variables. A pattern is square."
        )
    for kind, labels in (("equation", table.index), ("variable", table.columns)):
        if labels.has_duplicates:
            raise ValueError(f"The pattern has {kind} {labels[labels.duplicated()][0]!r} twice.")
    return table


def own_variables(free: np.ndarray, preferred: np.ndarray | None = None) -> np.ndarray:
    """A different variable for each equation: a free one, and where possible a preferred one.

    By default those are on the diagonal.
    """
    from scipy.optimize import linear_sum_assignment

    rows, columns = free.shape
    preferred = np.eye(rows, columns) if preferred is None else preferred
    cost = np.where(free, 1 - preferred, rows + 1)
    return linear_sum_assignment(cost)[1]


def _generic_rank(free: np.ndarray) -> int:
    """The rank at almost all values: the most free elements of which no two share a line."""
    free = free if free.shape[0] <= free.shape[1] else free.T
    return int(free[np.arange(len(free)), own_variables(free)].sum())


def _rank_condition(free: np.ndarray, reorder: bool) -> tuple[list[int], list[int]]:
    """An equation that passes still passes later on, so taking any that does is never a mistake."""
    size = len(free)
    waiting = sorted(range(size), key=lambda j: free[j].sum()) if reorder else list(range(size))
    order, ranks = [], []

    def rank(j: int) -> int:
        others = [i for i in waiting if i != j]
        return size - len(others) + _generic_rank(free[others][:, ~free[j]])

    while waiting:
        chosen = next((j for j in waiting if not reorder or rank(j) == size), waiting[0])
        order.append(chosen)
        ranks.append(rank(chosen))
        waiting.remove(chosen)
    return order, ranks


def why_singular(pattern: pd.DataFrame) -> str | None:
    free = pattern.to_numpy()
    rank = _generic_rank(free)
    if rank == len(free):
        return None
    # The crowded equations are those without which the rank stays the same.
    crowded = [_generic_rank(np.delete(free, j, axis=0)) == rank for j in range(len(free))]
    equations = ", ".join(map(repr, pattern.index[crowded]))
    variables = ", ".join(map(repr, pattern.columns[free[crowded].any(axis=0)]))
    problem = (
        f"the equations {equations} have between them only the variables {variables}"
        if variables
        else f"equation {equations} has no free coefficient"
    )
    if unused := ", ".join(map(repr, pattern.columns[~free.any(axis=0)])):
        problem += f", and no equation has {unused}"
    return f"Its matrix is singular whatever the values: {problem}."


def _free_to_rotate(free: np.ndarray, unsettled: list[int]) -> list[int]:
    """The local check: the equations that some small rotation moves while every zero stays.

    The rotation's angles solve a linear system. We reduce it at a random point, modulo a prime.
    """
    point = np.random.default_rng(0).integers(1, _PRIME, free.shape) * free
    pairs = list(combinations(unsettled, 2))
    system = np.zeros((*free.shape, len(pairs)), np.int64)
    for column, (i, j) in enumerate(pairs):
        system[i, :, column], system[j, :, column] = point[j], -point[i] % _PRIME
    system, used = system[~free], 0
    for column in range(len(pairs)):
        for pivot in used + np.flatnonzero(system[used:, column])[:1]:
            system[[used, pivot]] = system[[pivot, used]]
            row = system[used] * pow(int(system[used, column]), -1, _PRIME) % _PRIME
            touched = np.flatnonzero(system[:, column])
            system[touched] = (system[touched] - np.outer(system[touched, column], row)) % _PRIME
            system[used] = row
            used += 1
    pinned = system[np.count_nonzero(system, axis=1) == 1].any(axis=0)
    return sorted({i for pair, fixed in zip(pairs, pinned, strict=True) if not fixed for i in pair})
