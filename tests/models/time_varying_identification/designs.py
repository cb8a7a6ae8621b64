"""Ordinary problems: long, clear regimes, in which some equation's zeros change."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import signal

import monpol
from tests.models.time_varying_identification.simulate import simulate

THREE = {1: ["110", "011"]}
FOUR = {2: ["1110", "0011", "1011"]}


@dataclass(frozen=True)
class Design:
    """Regime `m` takes each equation's `m`th candidate. Sizes and signs are drawn."""

    candidates: dict[int, list[str]]
    spells: list[int]  # their lengths, by regime, longest first; they repeat
    dates: int = 900
    lags: int = 1
    omega: float = 0.4
    persistence: float = 0.95

    def simulated(self, rng):
        """The model, and the true history and structural matrices."""
        regimes = len(self.spells)
        rows = {n: np.array([list(map(int, r)) for r in own]) for n, own in self.candidates.items()}
        size = next(iter(rows.values())).shape[1]
        free = np.tile(np.tri(size), (regimes, 1, 1))
        for n, own in rows.items():
            free[:, n] = own[:regimes]
        structure = np.zeros(free.shape)
        while np.abs(np.linalg.det(structure)).min() < 0.5:
            structure = free * rng.uniform(0.5, 0.9, free.shape) * rng.choice([-1, 1], free.shape)
            structure[:, range(size), range(size)] = 1
        structure *= 1.6 ** np.arange(regimes)[:, None, None]

        path = np.resize(np.repeat(range(regimes), self.spells), self.dates)
        noise = rng.standard_normal((self.dates, size))
        latent = signal.lfilter([1], [1, -self.persistence], noise, axis=0)
        omega = self.omega * rng.uniform(0.7, 1.3, (regimes, size))
        lags = (0.6 * np.eye(size) + rng.normal(0, 0.08, (self.lags, size, size))) / self.lags
        first = np.zeros((self.lags, size))
        values = simulate(rng, np.zeros(size), lags, structure[path], omega[path] * latent, first)
        data = pd.DataFrame(values).add_prefix("x")
        candidates = {
            f"x{n}": dict(zip(self.candidates[n], own, strict=True)) for n, own in rows.items()
        }
        model = monpol.TimeVaryingIdentificationSVAR(data, self.lags, candidates, regimes)
        return model, path, structure


DESIGNS = {
    "three variables": Design(THREE, [95, 55]),
    "a single break": Design(THREE, [550, 350]),
    "short spells": Design(THREE, [30, 20]),
    "a short sample": Design(THREE, [60, 40], dates=400),
    "brief volatility": Design(THREE, [95, 55], omega=0.7, persistence=0.7),
    "the first equation chooses": Design({0: ["101", "110"]}, [95, 55]),
    "four variables, three lags": Design(FOUR, [95, 55], lags=3),
    "two equations choose": Design({1: ["1100", "0110"], 3: ["0011", "1101"]}, [95, 55]),
    "the paper's rules": Design({2: ["11110", "00101", "11100", "11101"]}, [95, 55], lags=2),
    "three regimes": Design(FOUR, [80, 60, 40], dates=1200),
}
