"""Panels of impulse responses."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from monpol.models.posterior import Posterior
from monpol.plots.lines import band
from monpol.plots.style import house_style, panels


def irf(
    posterior: Posterior | Mapping[str, Posterior],
    axes: Sequence[Axes] | None = None,
    *,
    horizon: int = 48,
    probability: float = 0.68,
) -> list[Axes]:
    """A panel for each variable's response, with its median and band.

    To compare posteriors, give a mapping from their labels to them.
    """
    posteriors = posterior if isinstance(posterior, Mapping) else {"": posterior}
    if not posteriors or not all(isinstance(one, Posterior) for one in posteriors.values()):
        raise ValueError("Give a posterior, which `sample` returns, or a dict of them by label.")
    responses = {label: one.irf(horizon).squeeze("shock") for label, one in posteriors.items()}
    names = list(dict.fromkeys(name for one in responses.values() for name in one.response.values))
    panel = panels(len(names)) if axes is None else list(np.ravel(np.array(axes)))
    if len(panel) < len(names):
        raise ValueError(f"There are {len(names)} responses, but only {len(panel)} axes.")
    with house_style():
        for ax, name in zip(panel, names, strict=False):
            for (label, one), dashes in zip(responses.items(), cycle(["-", "--", "-.", ":"])):
                if name in one.response.values:
                    draws = one.sel(response=name)
                    band(draws, ax, probability=probability, label=label, linestyle=dashes)
            ax.axhline(0, color="black", linewidth=0.6)
            ax.set_title(name, parse_math=False)
            ax.set_xlabel("periods after the shock")
        if isinstance(posterior, Mapping):
            panel[0].legend()
    return panel
