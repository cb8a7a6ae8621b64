"""The peers' time a draw: measured where they are installed, or else as measured elsewhere."""

import shutil
import subprocess
import tempfile
import timeit
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from string import Template

import numpy as np
import pandas as pd
import statsmodels
import xarray as xr
from statsmodels.tsa.api import VAR, MarkovRegression

from monpol.analysis.convergence import diagnose

_HERE = Path(__file__).parent
_DYNARE_DRAWS = 80_000


@dataclass(frozen=True)
class Timing:
    name: str
    seconds: float
    effective_share: float = np.nan  # the smallest effective sample, over the number of draws


# On one thread of another two-core machine.
_ELSEWHERE = {
    "Dynare": ("5.3", 0.35e-3, 9 / 80_000),
    "bsvarTVPs": ("0.0.15", 0.207),
    "bvarsv": ("1.1", 0.108),
    "bvarsv, a whole run": ("1.1", 1 / 379, 231 / 263 / 379),
    "shrinkTVPVAR, a whole run": ("0.1.1", 0.01, 0.01),
    "stochvol": ("3.2.7", 0.10e-3),
}


def var_fit(data: pd.DataFrame, lags: int) -> Timing:
    values = data.to_numpy()
    return _statsmodels("VAR.fit", lambda: VAR(values).fit(lags), 3000)


def regime_smoother(y: pd.Series, X: pd.DataFrame) -> Timing:
    model = MarkovRegression(y.to_numpy(), 2, exog=X.to_numpy())
    start = model.start_params
    return _statsmodels("smooth", lambda: model.smooth(start, return_raw=True), 20_000)


def r_package(name: str, data: pd.DataFrame) -> Timing:
    if not shutil.which("Rscript"):
        return _not_installed(name)
    with tempfile.TemporaryDirectory() as folder:
        data.to_csv(Path(folder, "series.csv"), index=False)
        printed = _output(["Rscript", str(_HERE / "time.R"), name, "series.csv"], folder)
    if printed is None:
        return _not_installed(name)
    version, seconds = printed.split()[-2:]
    return Timing(f"{name} {version}", float(seconds))


def tvp_var(
    name: str, data: pd.DataFrame, training: int, burn: int, draws: int, thin: int
) -> Timing:
    """A whole run of a package, with the effective sample of its coefficients and variances."""
    elsewhere = f"{name}, a whole run"
    if not shutil.which("Rscript"):
        return _not_installed(elsewhere)
    with tempfile.TemporaryDirectory() as folder:
        data.to_csv(Path(folder, "series.csv"), index=False)
        command = ["Rscript", _HERE / "tvp_var.R", name, "series.csv", training, burn, draws, thin]
        if (printed := _output(list(map(str, command)), folder)) is None:
            return _not_installed(elsewhere)
        kept = pd.read_csv(Path(folder, "draws.csv")).to_numpy()
    (version, seconds), count = printed.split()[-2:], burn + draws * thin
    return Timing(f"{name} {version}", float(seconds) / count, _least_effective(kept) / count)


def dynare(data: pd.DataFrame, pattern: pd.DataFrame) -> Timing:
    if not shutil.which("octave"):
        return _not_installed("Dynare")
    exclusions = [
        f"equation {number}, {', '.join(row.index[~row])};"
        for number, (_, row) in enumerate(pattern.iterrows(), 1)
        if not row.all()
    ]
    model = Template((_HERE / "switching.mod").read_text()).substitute(
        variables=" ".join(data), exclusions="\n".join(exclusions), draws=_DYNARE_DRAWS
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "rich.mod").write_text(model)
        (folder / "quarters.m").write_text("".join(f"{v} = {data[v].tolist()}';\n" for v in data))
        script = "if ~exist('dynare'), exit(3), end; dynare rich"
        if _output(["octave", "--no-gui", "--quiet", "--eval", script], name) is None:
            return _not_installed("Dynare")
        seconds, version = ((folder / f"{one}.txt").read_text() for one in ("seconds", "version"))
        draws = np.loadtxt(folder / "simulation_rich.out")
    return Timing(f"Dynare {version.strip()}", float(seconds), _least_effective(draws) / len(draws))


def _least_effective(draws: np.ndarray) -> float:
    return diagnose(xr.Dataset({"x": (["chain", "draw", "element"], draws[None])})).ess_bulk.min()


def _statsmodels(name: str, call: Callable[[], object], number: int) -> Timing:
    seconds = timeit.timeit(call, number=number) / number
    return Timing(f"statsmodels {statsmodels.__version__}, {name}", seconds)


def _output(command: list[str], folder: str) -> str | None:
    """None if the script exits with 3, which says that the peer is not installed."""
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if ran.returncode not in (0, 3):
        raise RuntimeError(f"{command[0]} failed:\n{ran.stdout[-2000:]}{ran.stderr[-2000:]}")
    return None if ran.returncode else ran.stdout


def _not_installed(name: str) -> Timing:
    version, *figures = _ELSEWHERE[name]
    return Timing(f"{name} {version} (not installed: its time on another machine)", *figures)
