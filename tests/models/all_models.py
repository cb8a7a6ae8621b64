"""All the models on one small economy, behind one call."""

import numpy as np
import pandas as pd

import monpol
from tests.support import small_economy

DATA, INSTRUMENT = small_economy()
VARS = ["proxy", "switching", "tvp", "tvi"]
MODELS = [*VARS, "regression", "trend"]
# The rate responds to everything, and output to nothing.
PATTERN = pd.DataFrame(np.tri(3, dtype=bool).T, DATA.columns, DATA.columns)
_MONTHS = pd.period_range("1990-01", periods=150, freq="M")
TERMS = pd.DataFrame(
    {"June": _MONTHS.month == 6, "wave": np.sin(np.arange(150) / 2)}, _MONTHS, dtype=float
)


def build(name, data=DATA, pattern=PATTERN, regimes=2, **options):
    match name:
        case "proxy":
            return monpol.ProxySVAR(data, INSTRUMENT.set_axis(data.index), 2, **options)
        case "switching":
            switching = ["rate"] * (regimes > 1) or None
            return monpol.MarkovSwitchingSVAR(data, 2, pattern, regimes, None, switching, **options)
        case "tvp":
            return monpol.TimeVaryingSVAR(data, 2, pattern, training=50, **options)
        case "tvi":
            rows = {"all": PATTERN.loc["rate"], "own": DATA.columns.to_series() == "rate"}
            rules = {"rate": rows} if pattern is PATTERN else None
            model = monpol.TimeVaryingIdentificationSVAR
            return model(data, 2, rules, regimes, pattern=pattern, **options)
        case "trend":
            return monpol.BoundedTrend(data.rate, **options)
    return monpol.SwitchingRegression(data.rate, data.drop(columns="rate"), **options)


def sample(model, draws=10, burn=20, thin=1, chains=2, seed=1):
    searching = monpol.MarkovSwitchingSVAR | monpol.TimeVaryingIdentificationSVAR
    brief = {"search": 3} if isinstance(model, searching) else {}
    return model.sample(draws, burn, thin, chains, seed, **brief)


def sure_of(posterior, draw, count):
    """A posterior whose draws are all this one."""
    draws = draw.drop_vars(["chain", "draw"]).expand_dims(chain=[0], draw=range(count))
    return type(posterior)(draws, posterior._observed, posterior._settings)
