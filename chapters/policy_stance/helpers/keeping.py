"""The tables of the full-length run, from which the other pages are drawn."""

from collections.abc import Mapping

import pandas as pd
import xarray as xr

import monpol
from monpol import TimeVaryingPosterior
from monpol.compendium import Run, worst
from . import estimates as read
from . import timeline

Fits = Mapping[str, TimeVaryingPosterior]


def keep(run: Run, data: pd.DataFrame, fits: Fits, emulations: Fits) -> None:
    """`fits` has the specifications A and B, and `emulations` is by starting point."""
    indices = {name: read.stance(fit, data) for name, fit in fits.items()}
    emulated = {name: read.stance(fit, data) for name, fit in emulations.items()}
    measures = read.simple_measures(data)

    def both(tables: list[pd.DataFrame]) -> pd.DataFrame:
        return pd.concat(tables, keys=list(fits), names=["specification"]).swaplevel()

    def gaps(index: xr.DataArray) -> xr.DataArray:
        return read.episodes(index, read.ALL_EPISODES)

    run.keep("episodes", both([read.episode_table(gaps(one)) for one in indices.values()]))
    run.keep("contractions", both([read.contractions(fit, data) for fit in fits.values()]))
    run.keep("contributions", both([read.contributions(fit, data) for fit in fits.values()]))
    run.keep("drift", both([read.drift(fit) for fit in fits.values()]))
    correlations = {k: measures.corrwith(read.median(v).to_series()) for k, v in indices.items()}
    run.keep("correlations", pd.DataFrame(correlations).rename_axis("measure"))
    checks = {name: worst(read.all_diagnostics(fits[name], indices[name])) for name in fits}
    run.keep("diagnostics", pd.DataFrame(checks).T.rename_axis("specification"))
    traced = {name: read.median(gaps(one)).to_series() for name, one in emulated.items()}
    run.keep("emulation", pd.DataFrame(traced))

    lines = emulated | {"as printed": read.stance_as_printed(fits["A"], data)}
    medians = {name: read.centred(read.median(one)).to_series() for name, one in lines.items()}
    stances = _side_by_side({name: read.centred(one) for name, one in indices.items()})
    run.keep("stance", stances.assign(**medians).join(measures).round(3))
    for name, fit in fits.items():
        run.keep(f"paths_{name.lower()}", _side_by_side(_paths(fit)).round(3))
    sizes = read.median(fits["A"].volatility()).groupby("date.year").mean()
    run.keep("volatilities", sizes.to_pandas().round(4))
    found = fits["A"].irf(48, "policy", range(1974, 2017, 2), along_path=True)
    responses = read.response_table(read.per_unit(read.by_year(found)))
    run.keep("responses", responses.set_index(["year", "horizon", "response"]).round(3))
    timeline.keep(run, fits["B"], indices["B"])


def keep_for_a_rerun(run: Run, data: pd.DataFrame, fit: TimeVaryingPosterior) -> None:
    """What a quick run, which fits only specification A, can set beside the stored results."""
    run.keep("stance", _side_by_side({"A": read.centred(read.stance(fit, data))}).round(3))
    run.keep("paths_a", _side_by_side(_paths(fit)).round(3))


def _paths(fit: TimeVaryingPosterior) -> dict[str, xr.DataArray]:
    weights = dict(read.weights(fit).groupby("variable"))
    own = {name: one.squeeze("variable", drop=True) for name, one in weights.items()}
    return own | {
        "reserves": own["TR"] + own["NBR"],
        "g": fit.draws.structure.sel(parameter="g", drop=True),
        "sd": fit.volatility().sel(shock="policy", drop=True),
    }


def _side_by_side(paths: Mapping[str, xr.DataArray]) -> pd.DataFrame:
    tables = [monpol.bands(v, read.PROBABILITY).add_prefix(f"{k}_") for k, v in paths.items()]
    return pd.concat(tables, axis=1)
