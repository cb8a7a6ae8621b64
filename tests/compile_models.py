"""Compile each model once, so that pytest's workers do not each compile the same."""

import warnings
from concurrent.futures import ProcessPoolExecutor

from monpol.models.chains import available_cores
from tests.models.all_models import build, sample

SLOWEST_FIRST = ["tvi", "switching", "regression", "tvp", "proxy", "trend"]


def compile_model(name):
    with warnings.catch_warnings(action="ignore"):  # These chains are too short to converge.
        sample(build(name))


if __name__ == "__main__":
    with ProcessPoolExecutor(min(available_cores(), len(SLOWEST_FIRST))) as pool:
        list(pool.map(compile_model, SLOWEST_FIRST))
