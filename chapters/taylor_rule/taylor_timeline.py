"""What the closing chapter takes from this one."""

import pandas as pd
import xarray as xr
from taylor_data import Rule
from taylor_estimates import median_volatility, strong

import monpol
from monpol.compendium import Run


def keep(run: Run, posterior: object, rule: Rule) -> None:
    """The shock is the rule's error, in standard deviations."""
    draws = posterior.draws
    regressors = rule.regressors.assign(intercept=1.0)
    regressors = regressors[draws.get_index("coefficient")].to_numpy()
    by_regime = xr.dot(
        draws.coefficients,
        xr.DataArray(regressors, dims=["date", "coefficient"]),
        dim="coefficient",
    )
    fitted = by_regime.sel(regime=draws.regime_path)
    shocks = (rule.rate.to_numpy() - fitted) / draws.error_sd
    timeline = {
        "shock": monpol.bands(shocks)["median"],
        "strong": strong(posterior),
        "error_sd": median_volatility(posterior),
    }
    run.keep("timeline", pd.DataFrame(timeline).rename_axis("date"))
