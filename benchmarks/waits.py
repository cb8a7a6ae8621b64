"""What a user waits for. Each job uses only what the last release has too, so both can run it.

Run from a version's own `benchmarks` folder, `python waits.py JOB` prints that job's figures.
"""

import json
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import monpol

Figures = dict[str, float]
_ESTIMATED = dict.fromkeys(
    ["coefficient_drift", "contemporaneous_drift", "volatility_drift"], "estimate"
)
# Each paper's model, its rate, and its policy shock.
_POLICY = {
    "proxy SVAR": ("ProxySVAR", "rate", "rate"),
    "MS-SVAR": ("MarkovSwitchingSVAR", "FFR", "policy"),
    "TVP-SVAR": ("TimeVaryingSVAR", "FFR", "policy"),
    "TVI-SVAR": ("TimeVaryingIdentificationSVAR", "R", "R"),
}
# Each report's notebook, and what it needs besides the file and its columns.
_REPORTS = {
    "proxy SVAR": ("proxy_var", "-p", "instrument", "RR_SHOCK", "-p", "lags", "4"),
    "MS-SVAR": ("switching_var",),
    "regression": ("taylor_rule",),
    "TVP-SVAR": ("policy_stance",),
    "TVI-SVAR": ("time_varying_identification",),
}


def quarterly(variables: int) -> pd.DataFrame:
    """Growth over a year and the funds rate, from 1961 to 2012."""
    months = monpol.us_series()
    quarters = months.groupby(months.index.asfreq("Q")).mean()
    data = 100 * np.log(quarters[["INDPRO", "PCEPI", "M2SL", "PPICMM"]]).diff(4)
    data.insert(2, "FEDFUNDS", quarters.FEDFUNDS)
    return data.loc["1961":"2012"].iloc[:, :variables]


def estimated_drift() -> Figures:
    figures, prior = {}, monpol.TimeVaryingPrior(**_ESTIMATED)
    for variables in 3, 5:
        model = monpol.TimeVaryingSVAR(quarterly(variables), 2, training=60, prior=prior)
        model.sample(10, burn=50, thin=1)
        figures[f"TVP-SVAR, {variables} variables: an effective draw"] = _an_effective_draw(
            partial(model.sample, 1000, burn=2000, thin=10),
            lambda posterior: monpol.diagnostics(posterior.draws).ess_bulk.min(),
        )
    noise = pd.DataFrame(np.random.default_rng(1).standard_normal((242, 12))).add_prefix("x")
    model = monpol.TimeVaryingSVAR(noise, 2, training=60, prior=prior)
    seconds = _timed(partial(model.sample, 3, burn=297, thin=1, chains=1, seed=1))[1]
    return figures | {"TVP-SVAR, 12 variables: an iteration": seconds / 300}


def free_history() -> Figures:
    case = _paper("TimeVaryingIdentificationSVAR")
    case.model.sample(10, burn=10, thin=1, chains=1, search=1)
    sample = partial(case.model.sample, **case.schedule, chains=1)
    return {"TVI-SVAR, free history: an effective draw": _an_effective_draw(sample, case.slowest)}


def scenarios() -> Figures:
    """2,000 draws and 24 dates ahead, with the rate held at all of them."""
    figures = {}
    for title, (name, rate, shock) in _POLICY.items():
        posterior = _paper(name).model.sample(1000, burn=1000, thin=1, seed=1)
        dates = posterior.forecast(24).get_index("date")
        held = pd.DataFrame({rate: posterior._data()[rate].iloc[-1]}, dates)
        for how, shocks in ("the policy shock", shock), ("all shocks", None):
            scenario = partial(posterior.forecast, 24, conditions=held, shocks=shocks)
            figures[f"{title}: a scenario, by {how}"] = _faster_of_two(scenario)
    return figures


def summary() -> Figures:
    us = monpol.us_series().loc["1990":"2019"]
    levels = 100 * np.log(us[["INDPRO", "PCEPI", "M2SL", "PPICMM"]])
    data = us[["GS1", "GS10", "UNRATE"]].join(levels)
    posterior = monpol.ProxySVAR(data, us.JK_POLICY, 12).sample(2000, burn=500, seed=1)
    calls = {
        "summary": posterior.summary,
        "diagnostics": lambda: monpol.diagnostics(posterior.draws),
    }
    return {f"proxy SVAR: {name}": _faster_of_two(call) for name, call in calls.items()}


def reading() -> Figures:
    values = np.random.default_rng(1).normal(100, 30, (800, 600))
    table = pd.DataFrame(values, pd.period_range("1950-01", periods=800, freq="M", name="date"))
    with tempfile.TemporaryDirectory() as folder:
        table.add_prefix("x").to_csv(file := Path(folder, "wide.csv"))
        return {"read_series": _faster_of_two(partial(monpol.read_series, file))}


def reports() -> Figures:
    """The time on the clock for the first report that asks for no longer chains. Else NaN."""
    months, figures = monpol.us_series(), {}
    others = months[["UNRATE", "RR_SHOCK"]].groupby(months.index.asfreq("Q")).mean()
    table = quarterly(3).join(others).loc["1969":"2007"]
    with tempfile.TemporaryDirectory() as folder:
        table.to_csv(file := Path(folder, "macro.csv"))
        for title, (notebook, *options) in _REPORTS.items():
            command = [sys.executable, "-m", "monpol", "run", f"your_data/{notebook}", *options]
            command += ["-p", "file", file, "-p", "columns", "INDPRO,UNRATE,PCEPI,FEDFUNDS"]
            run = partial(subprocess.run, capture_output=True, text=True, check=True)
            run([*command, "--output", Path(folder, notebook), "-p", "profile", "smoke"])
            figures[name := f"{title}: from a file to a converged report"] = np.nan
            for longer in "1", "4":
                began, output = time.perf_counter(), Path(folder, notebook + longer)
                if (
                    "-p longer"
                    not in run([*command, "--output", output, "-p", "longer", longer]).stderr
                ):
                    figures[name] = time.perf_counter() - began
                    break
    return figures


JOBS = {
    job.__name__: job
    for job in (estimated_drift, free_history, scenarios, summary, reading, reports)
}


def _paper(name: str) -> Any:
    """The case of the version that runs, which knows how to ask it for the paper's settings."""
    import papers

    return papers.CASES[name]()


def _an_effective_draw(sample: Callable[..., Any], slowest: Callable[[Any], float]) -> float:
    """The median of three seeds, since an effective sample of some tens is a rough number."""
    runs = (_timed(partial(sample, seed=seed)) for seed in (1, 2, 3))
    return float(np.median([seconds / slowest(posterior) for posterior, seconds in runs]))


def _timed(call: Callable[[], Any]) -> tuple[Any, float]:
    began = time.process_time()
    return call(), time.process_time() - began


def _faster_of_two(call: Callable[[], Any]) -> float:
    """The first may have to compile."""
    return min(_timed(call)[1] for _ in range(2))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sys.path[0] = str(Path.cwd())
    print(json.dumps(JOBS[sys.argv[1]]()))
