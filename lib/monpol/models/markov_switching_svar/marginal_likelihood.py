"""The Markov-switching SVAR's posterior kernel, as a function of one unbounded vector."""

from collections.abc import Sequence

import numpy as np

from monpol.kernels.jit import Floats
from monpol.models.gaps import Unknowns
from .kernels.likelihood import Parameters, folded_log_kernel
from .normalisation import normalise_signs, path_direction, renumber, row_directions
from .system import System, problems_by_gaps


class Coordinates:
    """The rows' free elements, the logarithms of `ξ²`, the log odds of staying, and any gaps.

    The kernel is zero where a row has the sign, or the regimes have the order, that no draw has.
    The mass of those copies is counted in its place.
    """

    def __init__(
        self,
        system: System,
        draws: Parameters,
        paths: Sequence[np.ndarray],
        unknowns: Unknowns,
        gaps: Floats,
    ) -> None:
        draws = Parameters(*(array.copy() for array in draws))
        rows, precision, *stayings = draws
        self._system, self._unknowns = system, unknowns
        self._shapes = [array.shape[1:] for array in draws]
        self._own_copy = (np.arange(rows.shape[1])[:, None] < system.copies)[..., None]
        self._free = self._own_copy & system.free
        self._path_directions = np.array(
            [path_direction(path, one.shape[1]) for path, one in zip(paths, stayings, strict=True)]
        )
        # The draws were put in order by their paths, which a point does not have.
        _, contrasts = self._folded(draws, gaps)
        for chain, contrast in enumerate(contrasts):
            renumber(draws, chain, contrast < 0)
        self._row_directions = row_directions(system, rows)
        normalise_signs(rows, self._row_directions)

        parts = [rows[:, self._free], np.log(precision[:, 1:]).reshape(len(rows), -1)]
        for staying in stayings:
            moving = staying if staying.shape[1] > 1 else staying[:, :0]
            parts.append(np.log(moving / (1 - moving)))
        self._ends = np.cumsum([part.shape[1] for part in parts])
        self.draws = np.hstack([*parts, gaps])

    def log_kernel(self, points: Floats) -> Floats:
        free, log_precision, *log_odds, gaps = np.split(points, self._ends, axis=1)
        rows, precision, *staying = (np.ones((len(points), *shape)) for shape in self._shapes)
        rows[:] = 0
        rows[:, self._free] = free
        rows[:] = np.where(self._own_copy, rows, rows[:, :1])
        precision[:, 1:] = np.exp(log_precision).reshape(precision[:, 1:].shape)
        log_jacobian = log_precision.sum(axis=1)
        for stay, odds in zip(staying, log_odds, strict=True):
            stay[:, : odds.shape[1]] = np.exp(-np.logaddexp(0, -odds))
            log_jacobian -= (np.logaddexp(0, odds) + np.logaddexp(0, -odds)).sum(axis=1)
        batch = Parameters(rows, precision, *staying)
        values, contrasts = self._folded(batch, gaps)
        sides = np.einsum("dkja,kja->dkj", rows, self._row_directions)
        in_order = (contrasts >= 0).all(axis=0) & (sides > 0).all(axis=(1, 2))
        return np.where(in_order, values + log_jacobian, -np.inf)

    def _folded(self, batch: Parameters, gaps: Floats) -> tuple[Floats, Floats]:
        values, contrasts = np.empty(len(gaps)), np.empty((2, len(gaps)))
        for some, problem in problems_by_gaps(self._system, self._unknowns, gaps):
            given = Parameters(*(array[some] for array in batch)), self._path_directions
            values[some], contrasts[:, some] = folded_log_kernel(problem, *given)
        return values, contrasts
