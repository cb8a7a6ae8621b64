"""What the closing chapter takes from this one."""

import pandas as pd
from taylor_estimates import median_volatility, strong

import monpol
from monpol.compendium import Run


def keep(run: Run, posterior: object) -> None:
    shocks = posterior.shocks().squeeze("shock")
    timeline = {
        "shock": monpol.bands(shocks)["median"],
        "strong": strong(posterior),
        "error_sd": median_volatility(posterior),
    }
    run.keep("timeline", pd.DataFrame(timeline).rename_axis("date"))
