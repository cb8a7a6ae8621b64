"""Time the paper's 100,000 draws of the US model on one core, beside statsmodels' VAR.

Without the paper's data it takes bundled series of the same size, and says so.
"""

import sys
import time
import timeit
import tracemalloc
from pathlib import Path

import pandas as pd
from statsmodels.tsa.api import VAR
from threadpoolctl import threadpool_limits

import monpol
from monpol.data.bundled import BUNDLED, MONTHLY
from monpol.data.downloads import registry

sys.path.insert(0, str(Path(__file__).parents[1] / "chapters" / "proxy_var"))
import proxy_data

DRAWS, LAGS = 100_000, 12


def us_model_data() -> tuple[str, pd.DataFrame, pd.Series]:
    if path := registry()[proxy_data.US_FILE].find():
        us = proxy_data.paper_us(path)
        return "the paper's data", us.data, us.instrument()
    us = proxy_data.bundled_us(BUNDLED / MONTHLY)
    return "bundled data of the paper's size", us.data[:396], us.instrument()[-258:]


def measure(model: monpol.ProxySVAR, baseline: float) -> dict[str, float]:
    model.sample(draws=2000, chains=1, seed=1)  # Compile, or load what was compiled.
    began = time.perf_counter()
    posterior = model.sample(draws=DRAWS, burn=0, chains=1, seed=1)
    seconds = time.perf_counter() - began
    posterior.draws = posterior.draws[["impact", "noise_sd", "relevance"]]
    slowest = posterior.summary(all_dates=True).ess_bulk.min()
    tracemalloc.start()
    model.sample(draws=DRAWS, burn=0, chains=1, seed=1)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return {
        "seconds": seconds,
        "draws a second": DRAWS / seconds,
        "least ESS a second": slowest / seconds,
        "peak MB": peak / 1e6,
        "draws per VAR.fit": DRAWS / seconds * baseline,
    }


def main() -> None:
    source, data, instrument = us_model_data()
    values = data.to_numpy()
    with threadpool_limits(1):
        baseline = min(timeit.repeat(lambda: VAR(values).fit(LAGS), number=200, repeat=5)) / 200
        rows = {
            law: measure(monpol.ProxySVAR(data, instrument, LAGS, law), baseline)
            for law in ("constant", "random_walk", "switching")
        }
    print(f"{DRAWS:,} draws of one chain, all kept, on {source}.")
    print(f"One VAR.fit of statsmodels takes {1000 * baseline:.2f} ms.")
    print(pd.DataFrame(rows).T.round(1).to_string())


if __name__ == "__main__":
    main()
