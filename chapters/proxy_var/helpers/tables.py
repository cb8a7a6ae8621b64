"""The sweeps' tables, labelled by specification and model."""

import pandas as pd

from monpol.compendium import change_names, stars

_INSTRUMENTS = {
    "ff4": "Gertler–Karadi",
    "mar": "Miranda-Agrippino–Ricco",
    "bauer_swanson": "Bauer–Swanson",
}
_BENCHMARK = "the paper's"
_CHANGES = {
    "lags": "{} lags",
    "noise_scale": "noise IG(1, {})",
    "drift_scale": "half-Cauchy scale {}",
    "half_cauchy_on": "half-Cauchy on √κ",
}
_VERSIONS = {
    "priors": "its priors",
    "count": "its count",
    "switching_priors": "its switching priors",
}
_UNDER_THE_PACKAGE = {
    "first_year_cpi_random_walk": "CPI, first-year high",
    "cpi_ratio_random_walk": "CPI at 48, over the constant model's",
    "cpi_ratio_switching": "CPI at 48, switching over random walk",
    "other_medians_outside": "other medians outside the constant model's band",
    "informative_elsewhere": "informative months outside the two episodes",
    "peak_mar": "MAR: largest peak",
    "reliability_ratio_mar": "MAR: reliability over the benchmark's",
    "first_year_cpi_mar": "MAR: CPI, first-year high",
    "cpi_ratio_mar": "MAR: CPI at 48, over the constant model's",
    "ess_bulk": "smallest ESS",
    "r_hat": "largest R-hat",
}
_COLUMNS = {
    "first_stage_f": ("F", 1),
    "first_year_cpi": ("CPI, first-year high", 3),
    "cpi_48": ("CPI at 48", 3),
    "share_reliable": ("reliable", 2),
    "share_irrelevant": ("irrelevant", 2),
    "ess_bulk": ("ESS", 0),
    "r_hat": ("R-hat", 3),
}


def by_instrument(cells: pd.DataFrame) -> pd.DataFrame:
    return _indexed(cells, cells.instrument.map(_INSTRUMENTS))


def by_choice(cells: pd.DataFrame) -> pd.DataFrame:
    return _indexed(cells, change_names(cells, _CHANGES))


def for_reading(cells: pd.DataFrame) -> pd.DataFrame:
    columns = {
        title: cells[name].map(f"{{:.{digits}f}}".format)
        for name, (title, digits) in _COLUMNS.items()
    }
    columns["R-hat"] += stars(cells)
    return pd.DataFrame(columns).rename_axis([None, None])


def under_the_package(cells: pd.DataFrame) -> pd.DataFrame:
    """A column for each row of `sweeps/package.yml`."""
    taken = cells[list(_VERSIONS)]
    names = taken.idxmax(axis=1).map(_VERSIONS)
    names = names.mask(taken.all(axis=1), "all three").where(taken.any(axis=1), "as stated")
    table = cells[list(_UNDER_THE_PACKAGE)].round(2).astype({"ess_bulk": int})
    return table.rename(columns=_UNDER_THE_PACKAGE).set_axis(names + stars(cells)).astype(str).T


def survival(cells: pd.DataFrame, what: str) -> str:
    """In how many specifications each of the paper's two conclusions holds."""
    walk, constant = (cells.xs(model, level="model") for model in ("random walk", "constant"))
    constant = constant.loc[[name if name in constant.index else _BENCHMARK for name in walk.index]]
    deeper = (walk.cpi_48 < 0) & (walk.cpi_48 < constant.cpi_48.to_numpy())
    return (
        f"Among these {len(walk)} {what}, the constant model has a price puzzle in "
        f"{(constant.first_year_cpi > 0).sum()}, and the random walk in "
        f"{(walk.first_year_cpi > 0).sum()}. After four years, the random walk's prices have "
        f"fallen further than the constant model's in {deeper.sum()}."
    )


def _indexed(cells: pd.DataFrame, labels: pd.Series) -> pd.DataFrame:
    models = cells.relevance.str.replace("_", " ")
    return cells.set_index([labels.rename("specification"), models.rename("model")])
