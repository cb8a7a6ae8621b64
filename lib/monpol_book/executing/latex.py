"""A sweep's table for a paper."""

from collections.abc import Sequence

import pandas as pd

_RESULTS_ACROSS = 6
_ESCAPES = str.maketrans(
    {sign: "\\" + sign for sign in "&%$#_{}"}
    | {sign: "{" + sign + "}" for sign in "[]*"}  # They would be read as part of a row's end.
    | {"\n": " ", "\r": " ", "\\": r"\textbackslash{}", "~": r"\textasciitilde{}"}
    | {"^": r"\textasciicircum{}", "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
)


def as_latex(labels: pd.DataFrame, results: pd.DataFrame) -> str:
    """A few columns of `results` to a table, each beside the `labels` that tell the rows apart."""
    firsts = range(0, max(results.shape[1], 1), _RESULTS_ACROSS)
    tables = [_table(labels, results.iloc[:, first : first + _RESULTS_ACROSS]) for first in firsts]
    return "% These tables need \\usepackage{booktabs, longtable}.\n" + "\n".join(tables)


def _table(labels: pd.DataFrame, results: pd.DataFrame) -> str:
    table = labels.astype(str).join(results)
    lines = [
        r"\begin{longtable}{" + "l" * labels.shape[1] + "r" * results.shape[1] + "}",
        r"\toprule",
        _line(table.columns),
        r"\midrule \endhead",
        *map(_line, table.itertuples(index=False)),
        r"\bottomrule",
        r"\end{longtable}",
    ]
    return "\n".join(lines) + "\n"


def _line(cells: Sequence[object]) -> str:
    return " & ".join(map(_cell, cells)) + r" \\"


def _cell(value: object) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        digits, _, power = format(value, ".4g" if abs(value) < 1000 else ".1f").partition("e")
        return rf"${digits} \times 10^{{{int(power)}}}$" if power else f"${digits}$"
    return str(value).translate(_ESCAPES)
