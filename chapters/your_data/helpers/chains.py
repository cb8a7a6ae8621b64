"""Running a report's chains until they converge, and saying how that went."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from time import monotonic
from typing import Any

import monpol
from .messages import held_back
from .settings import Settings

# The library's complaint about the chains' length. Its other warnings no length would cure.
_ABOUT_LENGTH = re.compile(r"`draws`|`thin`|never moved")
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z`])")


@dataclass(frozen=True)
class Fit:
    posterior: monpol.Posterior
    length: int  # as a multiple of the profile's
    fault: str  # blank if the chains converged
    warnings: list[Warning]  # all others


def until_converged(model: Any, effort: Mapping[str, int], settings: Settings) -> Fit:
    """The chains are doubled as in a plain `sample`, while that can end within the `minutes`."""
    length, began = settings.longer, monotonic()
    with held_back() as heard:
        posterior = model.sample(**{**effort, **{k: length * effort[k] for k in ("burn", "thin")}})
    others = [one for one in heard if not _is_about_length(one)]
    needed, deadline = monotonic() - began, monotonic() + 60 * minutes(settings)
    while (fault := _fault(heard)) and (began := monotonic()) + needed < deadline:
        with held_back() as heard:
            posterior = posterior.extend()
        length, needed = 2 * length, 2 * (monotonic() - began)
    return Fit(posterior, length, fault, others)


def minutes(settings: Settings) -> float:
    """A smoke run only shows that the report works."""
    return 0 if settings.profile == "smoke" else settings.minutes


def described(fit: Fit, settings: Settings) -> str:
    sizes, limit = fit.posterior.draws.sizes, minutes(settings)
    kept = f"{sizes['chain']} chains of {sizes['draw']:,} draws"
    length = "the" if fit.length == 1 else f"{fit.length} times the"
    how = f"extended only as needed, for at most {limit:g} min" if limit else "fixed"
    return f"{kept}, at {length} length of the {settings.profile} profile; {how}"


def warn_unless_converged(fit: Fit, settings: Settings) -> None:
    if not fit.fault:
        return
    if settings.profile == "smoke":
        advice = "For results that you can use, leave out `profile`."
    else:
        advice = (
            f"Allow the chains more `minutes` than {settings.minutes:g}, or make them four times "
            f"as long with -p longer {4 * fit.length}. If that does not help, the posterior has "
            "several modes: try fewer `lags` or `columns`, or another `start`."
        )
    warnings.warn(f"{fit.fault} {advice}", monpol.ConvergenceWarning, stacklevel=2)


def _is_about_length(warning: Warning) -> bool:
    return isinstance(warning, monpol.ConvergenceWarning) and bool(
        _ABOUT_LENGTH.search(str(warning))
    )


def _fault(heard: list[Warning]) -> str:
    """Without its advice, which names the arguments of `sample`."""
    complaint = " ".join(str(one) for one in heard if _is_about_length(one))
    return " ".join(one for one in _SENTENCE_END.split(complaint) if "`" not in one)
