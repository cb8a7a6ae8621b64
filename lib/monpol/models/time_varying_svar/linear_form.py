"""Structural matrices whose entries are linear in named parameters."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from monpol.data.checks import listed
from monpol.kernels.jit import Floats
from monpol.models.patterns import identified_pattern, own_columns, square_table
from .kernels.state import Form

_CONSTANT = ""  # the name of an entry's constant term
_SIGNS: dict[type, int] = {ast.Add: 1, ast.UAdd: 1, ast.Sub: -1, ast.USub: -1}


@dataclass(frozen=True, eq=False)
class LinearForm:
    """Linear restrictions on $A u = C v$, as in equations (28) and (29) of the model's paper.

    - `contemporaneous`: $A$, with equations in rows and variables in columns. A DataFrame's index
      names the equations, and its columns must be the data's.
    - `unmixing`: $C^{-1}$, with a row and a column for each equation, in that order. By default it
      is $I$.

    An entry is a number, which is fixed, or text that is linear in some parameters, such as `"g"`,
    `"-g"` or `"1 - 0.5 * (a + b)"`. A parameter may appear in many entries of one matrix.
    Only local identification is checked. Unlike a mask, a form may still have several solutions.

    Here the first equation has the other two variables only through their difference.

    >>> import monpol
    >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "GS10", "GS1"]]
    >>> form = monpol.LinearForm([[1, "-g", "g"], [0, 1, 0], [0, "a", 1]])
    >>> model = monpol.TimeVaryingSVAR(data, 2, form)
    >>> sorted(model.training_estimates().index)
    ['a', 'g']
    """

    contemporaneous: Any
    unmixing: Any = None


@dataclass(frozen=True)
class LinearMatrix:
    """`fixed`, plus each of the parameters in `names` times its matrix in `basis`."""

    names: list[str]
    fixed: Floats
    basis: Floats

    def at(self, values: Floats) -> Floats:
        """The last axis of `values` runs over the parameters."""
        return self.fixed + np.tensordot(values, self.basis, 1)

    def units(self, rows: Floats, columns: Floats) -> Floats:
        """The parameters', if the matrix takes things in `columns`' units to `rows`'."""
        return 1 / np.abs(self.basis * columns / rows[:, None]).max(axis=(1, 2), initial=0)

    def form(self, signs: Mapping[str, int]) -> Form:
        """The determinant is a polynomial, so a slope that is zero at a random point always is."""
        inverse = np.linalg.inv(self.at(np.random.default_rng(0).standard_normal(len(self.names))))
        slopes = np.tensordot(self.basis, inverse.T)
        sizes = np.linalg.norm(self.basis, axis=(1, 2)) * np.linalg.norm(inverse)
        own = np.array([signs.get(name, 0) for name in self.names], float)
        return Form(self.fixed, self.basis, np.abs(slopes) >= 1e-13 * sizes, own)


@dataclass(frozen=True)
class Structure:
    """The two matrices of `C⁻¹ A u = v`."""

    equations: list[str]
    own: list[int]  # each equation's own variable
    contemporaneous: LinearMatrix
    unmixing: LinearMatrix

    def as_lists(self) -> dict[str, Any]:
        """As JSON can hold it."""
        parts = [self.contemporaneous, self.unmixing]
        matrices = [[one.names, one.fixed.tolist(), one.basis.tolist()] for one in parts]
        return {"equations": self.equations, "own": self.own, "matrices": matrices}

    @classmethod
    def from_lists(cls, equations: list[str], own: list[int], matrices: list[Any]) -> "Structure":
        shape = -1, len(equations), len(equations)
        parts = [LinearMatrix(n, np.array(f), np.reshape(b, shape)) for n, f, b in matrices]
        return cls(equations, own, *parts)

    @property
    def names(self) -> list[str]:
        return self.contemporaneous.names + self.unmixing.names

    def split(self, values: Floats) -> list[Floats]:
        """Into `A`'s parameters and `C⁻¹`'s, along the last axis."""
        return np.split(values, [len(self.contemporaneous.names)], axis=-1)

    def at(self, values: Floats) -> Floats:
        """`C⁻¹ A`."""
        first, second = self.split(values)
        return self.unmixing.at(second) @ self.contemporaneous.at(first)

    def derivatives(self, values: Floats) -> Floats:
        """Those of `C⁻¹ A`, a matrix a parameter."""
        (first, second), a, c = self.split(values), self.contemporaneous, self.unmixing
        return np.concat([c.at(second) @ a.basis, c.basis @ a.at(first)])

    def units(self, scales: Floats) -> Floats:
        """The parameters', given the variables'. An equation is in its own variable's units."""
        own = scales[self.own]
        return np.r_[self.contemporaneous.units(own, scales), self.unmixing.units(own, own)]


def identified_structure(pattern: Any, variables: pd.Index) -> Structure:
    """From a `LinearForm`, or a mask in which each equation's own variable gets a fixed one."""
    if isinstance(pattern, Structure):
        return pattern
    size = len(variables)
    no_mixing = LinearMatrix([], np.eye(size), np.zeros((0, size, size)))
    if not isinstance(pattern, LinearForm):
        try:
            mask = identified_pattern(pattern, variables)
        except ValueError as error:
            hint = " For named parameters, give a monpol.LinearForm." * ("holds '" in str(error))
            raise ValueError(f"{error}{hint}") from None
        own = own_columns(mask).tolist()
        fixed = np.eye(size)[own]
        free = np.flatnonzero(mask.to_numpy() & (fixed == 0))
        names = [f"{mask.index[k // size]}: {variables[k % size]}" for k in free]
        basis = np.eye(size * size)[free].reshape(-1, size, size)
        return Structure(list(mask.index), own, LinearMatrix(names, fixed, basis), no_mixing)

    table = square_table(pattern.contemporaneous, variables)
    unmixing = no_mixing
    if pattern.unmixing is not None:
        second = square_table(pattern.unmixing, table.index)
        if set(second.index) != set(table.index):
            raise ValueError(
                f"The rows of `unmixing` ({listed(second.index, size)}) must be the equations "
                f"({listed(table.index, size)})."
            )
        unmixing = _read(second.loc[table.index])
    first = _read(table)
    used = pd.DataFrame(first.fixed.astype(bool) | first.basis.any(axis=0), *table.axes)
    structure = Structure(list(table.index), own_columns(used).tolist(), first, unmixing)
    if not structure.names:
        raise ValueError(
            "The linear form has no parameter, since its numbers are fixed. Name the free entries, "
            "or give a mask as `pattern` itself."
        )
    if shared := set(structure.contemporaneous.names) & set(unmixing.names):
        raise ValueError(
            f"The parameter {min(shared)!r} is in both `contemporaneous` and `unmixing`. "
            "Each matrix must have its own."
        )
    _check_locally_identified(structure)
    return structure


def _check_locally_identified(structure: Structure) -> None:
    """No small change of the parameters and the variances may leave the covariance as it is."""
    rng, size = np.random.default_rng(0), len(structure.equations)
    point = rng.standard_normal(len(structure.names))
    if np.linalg.matrix_rank(matrix := structure.at(point)) < size:
        raise ValueError("The linear form is singular, whatever its parameters. Check each row.")
    # Such a change turns `Σ⁻¹ C⁻¹ A` by a skew-symmetric matrix, so the symmetric part is zero.
    scales = np.exp(rng.standard_normal(size))
    turns = structure.derivatives(point) @ np.linalg.inv(matrix) * scales / scales[:, None]
    turns = np.concat([turns, np.eye(size) * np.eye(size)[:, None]])
    jacobian = (turns + turns.mT).reshape(len(turns), -1)
    jacobian /= np.linalg.norm(turns, axis=(1, 2))[:, None]
    directions, sizes, _ = np.linalg.svd(jacobian)
    loose = np.abs(directions[:, (sizes > 1e-9).sum() :]).max(axis=1, initial=0) > 1e-6
    if loose.any():
        names = [
            *map(repr, structure.names),
            *(f"the variance of {e!r}" for e in structure.equations),
        ]
        raise ValueError(
            f"The linear form is not identified: {listed(np.array(names)[loose], 30)} can change "
            "together, and fit the data as well. Fix one of the parameters at a number."
        )


def _read(table: pd.DataFrame) -> LinearMatrix:
    matrices: dict[str, Floats] = {_CONSTANT: np.zeros(table.shape)}
    for (i, j), entry in np.ndenumerate(table.to_numpy(object)):
        try:
            terms = _terms(ast.parse(str(entry).strip(), mode="eval").body)
            if terms.keys() & {"nan", "inf"} or not np.isfinite([*terms.values()]).all():
                raise ValueError
        except (SyntaxError, ValueError, KeyError, ArithmeticError, RecursionError):
            raise ValueError(
                f"Equation {table.index[i]!r} of the linear form holds {entry!r} under "
                f"{table.columns[j]!r}. Give a number, or text that is linear in the parameters, "
                'such as "1 - g". For a product or a reciprocal, name a new parameter. '
                "A name is letters, digits and underscores, and no keyword of Python."
            ) from None
        for name, weight in terms.items():
            if weight:
                matrices.setdefault(name, np.zeros(table.shape))[i, j] = weight
    fixed = matrices.pop(_CONSTANT)
    return LinearMatrix(list(matrices), fixed, np.reshape([*matrices.values()], (-1, *table.shape)))


def _terms(node: ast.expr) -> dict[str, float]:
    """Each parameter's weight in an expression, which is read and never executed."""
    match node:
        case ast.Constant(int(value) | float(value)) if not isinstance(value, bool):
            return {_CONSTANT: float(value)}
        case ast.Name(name):
            return {name: 1.0}
        case ast.UnaryOp(sign, inner):
            return _times(_terms(inner), _SIGNS[type(sign)])
        case ast.BinOp(left, ast.Mult(), right):
            factor, other = sorted(map(_terms, (left, right)), key=lambda terms: any(terms.keys()))
            return _times(other, _number(factor))
        case ast.BinOp(left, ast.Div(), right):
            return _times(_terms(left), 1 / _number(_terms(right)))
        case ast.BinOp(left, sign, right):
            first, second = _terms(left), _times(_terms(right), _SIGNS[type(sign)])
            return {name: first.get(name, 0) + second.get(name, 0) for name in first | second}
    raise ValueError


def _times(terms: dict[str, float], factor: float) -> dict[str, float]:
    return {name: factor * weight for name, weight in terms.items()}


def _number(terms: dict[str, float]) -> float:
    if terms.keys() != {_CONSTANT}:
        raise ValueError
    return terms[_CONSTANT]
