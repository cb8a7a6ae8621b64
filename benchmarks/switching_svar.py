"""Time a million sweeps of Table B1 with two variance regimes on one core, beside Dynare."""

import resource
import sys
import time
from pathlib import Path

import pandas as pd

from monpol.data.bundled import BUNDLED

sys.path.insert(0, str(Path(__file__).parents[1] / "chapters" / "switching_var"))
import switching_data
import switching_models

DRAWS, THIN = 50_000, 20
# Dynare 5.3 on the same model and the same kind of machine. It is not run here.
DYNARE_SECONDS, DYNARE_ESS = 0.35e-3, 9 / 80_000  # for each draw


def main() -> None:
    data, _ = switching_data.united_states(BUNDLED / "us_monthly.csv", BUNDLED / "us_quarterly.csv")
    model = switching_models.build(data, "B1", "two_variances")
    model.sample(draws=2000, chains=1, seed=1, search=50)  # Compile, or load what was compiled.
    began = time.perf_counter()
    posterior = model.sample(draws=DRAWS, burn=0, thin=THIN, chains=1, seed=1)
    seconds = time.perf_counter() - began
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3

    ess = posterior.summary().ess_bulk
    rates = {
        "draws": DRAWS * THIN,
        "effective draws, credit equations": ess[ess.index.str.contains("credit")].min(),
        f"effective draws, slowest ({ess.idxmin()})": ess.min(),
    }
    table = pd.DataFrame({"a second": pd.Series(rates) / seconds})
    table["Dynare's"] = pd.Series([1, DYNARE_ESS, DYNARE_ESS], table.index) / DYNARE_SECONDS
    table["ratio"] = table["a second"] / table["Dynare's"]
    print(f"{DRAWS * THIN:,} sweeps and the search, one in {THIN} kept: {seconds:.0f} s.")
    print(f"The process peaked at {peak:.0f} MB. Dynare's figures are from an earlier run.")
    print(table.round(1).to_string())


if __name__ == "__main__":
    main()
