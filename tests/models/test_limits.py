"""A full disk, and models or results that no memory could hold."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import monpol
from monpol import _memory
from tests.support import ROOT

FIXTURES = ROOT / "tests/fixtures"
VARS = ["proxy", "switching", "tvp", "tvi"]
SAVE_UNDER_A_LIMIT = """
import resource, signal, sys, monpol
posterior = monpol.load(sys.argv[1])
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (9000, resource.RLIM_INFINITY))
try:
    posterior.save("p.nc")
except OSError as error:
    print(error)
resource.setrlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
posterior.save("elsewhere.nc")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="A limit on files' size stands for the disk.")
def test_a_full_disk_gives_an_error_and_loses_nothing(tmp_path):
    (tmp_path / "p.nc").write_text("earlier")
    command = [sys.executable, "-c", SAVE_UNDER_A_LIMIT, FIXTURES / "proxy_with_ends_format_1.nc"]
    said = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (said.returncode, said.stderr) == (0, "") and "'p.nc'" in said.stdout
    assert sorted(path.name for path in tmp_path.iterdir()) == ["elsewhere.nc", "p.nc"]
    assert (tmp_path / "p.nc").read_text() == "earlier"
    assert "impact" in monpol.load(tmp_path / "elsewhere.nc").draws


@pytest.mark.parametrize("horizon", [10**12, 10**30])
@pytest.mark.parametrize("name", VARS)
def test_an_endless_horizon_is_refused(name, horizon):
    posterior = monpol.load(FIXTURES / f"{name}_with_ends_format_1.nc")
    calls = [posterior.irf, posterior.forecast, posterior.variance_decomposition]
    if name == "switching":
        calls.append(posterior.girf)
    if name == "tvp":
        calls.append(lambda periods: posterior.irf(periods, along_path=True))
    for call in calls:
        with pytest.raises(ValueError, match="Shorten the horizon"):
            call(horizon)


def test_so_is_a_forecast_past_the_last_possible_date():
    with pytest.raises(ValueError, match="past the year 2261"):
        monpol.load(FIXTURES / "proxy_with_ends_format_1.nc").forecast(10_000)


@pytest.mark.parametrize(
    ("own", "file"),
    [
        ("0::/slurm/job_7/step_0", "slurm/job_7/memory.max"),
        ("5:cpu:/\n4:memory:/slurm/job_7/step_0", "memory/slurm/job_7/memory.limit_in_bytes"),
    ],
)
def test_a_jobs_limit_counts_wherever_its_group_is_nested(tmp_path, monkeypatch, own, file):
    (tmp_path / "own").write_text(own)
    (tmp_path / "memory.max").write_text("max\n")
    monkeypatch.setattr(_memory, "_OWN_GROUPS", tmp_path / "own")
    monkeypatch.setattr(_memory, "_GROUPS", tmp_path)
    assert _memory.free_bytes() > 0
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text("1000\n")
    assert _memory.free_bytes() == 0


@pytest.mark.parametrize(
    ("model", "shape", "options", "message"),
    [
        ("MarkovSwitchingSVAR", (200, 3), (1, None, 50, 50), "is 2500, and can be at most 39"),
        ("TimeVaryingIdentificationSVAR", (200, 3), (1, None, 50), "is 50, and can be at most 39"),
        ("TimeVaryingSVAR", (600, 100), (1,), "at most 30 variables.* has 100 and 10,100"),
        ("TimeVaryingSVAR", (900, 15), (12,), "2,000 coefficients.* has 15 and 2,715"),
    ],
)
def test_a_model_that_cannot_be_estimated_is_refused(model, shape, options, message):
    data = pd.DataFrame(np.random.default_rng(0).standard_normal(shape))
    with pytest.raises(ValueError, match=message):
        getattr(monpol, model)(data, *options)
