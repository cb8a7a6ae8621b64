"""Time the Taylor rule's sweep on one core beside statsmodels, and the volatility step alone.

The time depends on the data's size and not on their values, so these are simulated.
"""

import time
import timeit

import numpy as np
import pandas as pd
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

import monpol
from monpol.kernels.volatility import WalkPrior, draw_volatility

MEETINGS, DRAWS, THIN = 348, 5000, 20
# stochvol 3.2.7 on 756 observations and the same kind of machine. It is not run here.
STOCHVOL_SECONDS = 0.10e-3


def best_time(call: object, number: int) -> float:
    return min(timeit.repeat(call, number=number, repeat=5)) / number


def main() -> None:
    rng = np.random.default_rng(1)
    X = pd.DataFrame(rng.standard_normal((MEETINGS, 4)))
    y = X.sum(axis=1) + X[0] * (X.index // 30 % 2) + rng.standard_normal(MEETINGS)
    model = monpol.SwitchingRegression(y, X)
    model.sample(draws=2000, thin=5, chains=1, seed=1)  # Compile, or load what was compiled.
    began = time.perf_counter()
    model.sample(draws=DRAWS, burn=0, thin=THIN, chains=1, seed=1)
    sweep = (time.perf_counter() - began) / (DRAWS * THIN)
    theirs = MarkovRegression(y, 2, exog=X)
    start = theirs.start_params
    smooth = best_time(lambda: theirs.smooth(start, return_raw=True), 200)
    print(f"A sweep takes {1e6 * sweep:.0f} µs: {smooth / sweep:.1f} in one pass of statsmodels'")
    print(f"MarkovRegression.smooth, which takes {1e6 * smooth:.0f} µs.")

    residuals, path, prior = rng.standard_normal(756), np.zeros(756), WalkPrior(0.0, 4.0, 2.0, 0.05)
    step = best_time(lambda: draw_volatility(rng, residuals, path, 0.02, prior), 2000)
    print(f"The volatility step takes {1e6 * step:.0f} µs for 756 dates:")
    print(f"{STOCHVOL_SECONDS / step:.1f} in the time that stochvol took in an earlier run.")


if __name__ == "__main__":
    main()
