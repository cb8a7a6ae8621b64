"""Each model on white noise of any size, with its paper's lags and regimes."""

from typing import Any

import numpy as np
import pandas as pd

import monpol

# The papers' dates and variables, or for the regression its coefficients.
SIZES = {
    "ProxySVAR": (384, 4),
    "MarkovSwitchingSVAR": (234, 9),
    "SwitchingRegression": (348, 5),
    "TimeVaryingSVAR": (524, 6),
    "TimeVaryingIdentificationSVAR": (756, 6),
}


def model(name: str, dates: int, variables: int) -> Any:
    rng = np.random.default_rng(1)

    def noise(before: int) -> pd.DataFrame:
        return pd.DataFrame(rng.standard_normal((before + dates, variables))).add_prefix("x")

    match name:
        case "ProxySVAR":
            data = noise(12)
            instrument = data.x0 + rng.standard_normal(len(data))
            return monpol.ProxySVAR(data, instrument.rename("m"), 12, "random_walk")
        case "MarkovSwitchingSVAR":
            return monpol.MarkovSwitchingSVAR(noise(2), 2)
        case "SwitchingRegression":
            data = noise(0)
            return monpol.SwitchingRegression(data.pop("x0"), data)
        case "TimeVaryingSVAR":
            return monpol.TimeVaryingSVAR(noise(122), 2, training=120)
        case _:
            first_three = np.arange(variables) < 3
            rows = {"three": first_three, "all": np.ones(variables, bool)}
            if variables == 3:
                rows["three"] = [False, True, True]
            return monpol.TimeVaryingIdentificationSVAR(noise(6), 6, {"x2": rows})
