"""What several test modules share."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).parents[1]
# The versions on Colab of what we use, from googlecolab/backend-info as of 19 August 2026.
COLAB = {
    "altair": "5.5.0",
    "babel": "2.18.0",
    "beautifulsoup4": "4.13.5",
    "click": "8.4.2",
    "h5netcdf": "1.8.1",
    "h5py": "3.16.0",
    "ipykernel": "6.17.1",
    "ipython": "7.34.0",
    "jinja2": "3.1.6",
    "jupyter_client": "7.4.9",
    "llvmlite": "0.44.0",
    "matplotlib": "3.10.0",
    "nbformat": "5.11.1",
    "numba": "0.61.2",
    "numpy": "2.1.3",
    "openpyxl": "3.1.5",
    "pandas": "2.2.3",
    "platformdirs": "4.11.3",
    "pooch": "1.9.0",
    "psutil": "5.9.5",
    "pydantic": "2.13.4",
    "pyyaml": "6.0.3",
    "requests": "2.32.4",
    "rich": "13.9.4",
    "scipy": "1.16.3",
    "statsmodels": "0.14.6",
    "threadpoolctl": "3.6.0",
    "tqdm": "4.67.3",
    "traitlets": "5.7.1",
    "urllib3": "2.5.0",
    "xarray": "2025.12.0",
    "xlrd": "2.0.2",
}


def command(*arguments, cwd, **environment):
    """Run `monpol` as a user would."""
    return subprocess.run(
        [sys.executable, "-m", "monpol", *map(str, arguments)],
        cwd=cwd,
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
    )


def build(book, **environment):
    """Sphinx's warnings are errors in every build."""
    built = command("build", "--profile", "smoke", cwd=book, **environment)
    assert built.returncode == 0, built.stderr
    return built.stdout, json.loads(command("scorecard", "--json", cwd=book).stdout)


def small_economy(seed=0, months=120):
    """Three monthly series, and a strong instrument for their first shock."""
    rng = np.random.default_rng(seed)
    shocks = rng.standard_normal((months, 3))
    values = shocks @ np.array([[1.0, -0.4, 0.3], [0.3, 1.0, 0.0], [0.0, 0.2, 1.0]])
    for t in range(1, months):
        values[t] += 0.6 * values[t - 1]
    dates = pd.period_range("1990-01", periods=months, freq="M")
    instrument = 0.5 * shocks[:, 0] + 0.4 * rng.standard_normal(months)
    data = pd.DataFrame(values, dates, ["rate", "prices", "output"])
    return data, pd.Series(instrument, dates, name="surprise")


def run_alone(notebook, folder, *options):
    """Execute a copy of a notebook in a folder that has nothing else."""
    shutil.copy(notebook, folder / "alone.ipynb")
    papermill = [sys.executable, "-m", "papermill", "alone.ipynb", "alone.ipynb", *options]
    return subprocess.run(papermill, cwd=folder, capture_output=True, encoding="utf-8")
