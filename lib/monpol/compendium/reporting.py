"""Putting a running notebook's results among its outputs."""

import math
import re
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import display

from monpol.compendium.results import MIME_TYPE, Results


class Reporter:
    def __init__(self) -> None:
        self.results = Results()  # all that it has published

    def publish(self, **parts: Any) -> None:
        """Add to the fields of `Results` that are named."""
        self.results.add(parts)
        display({MIME_TYPE: parts, "text/plain": ""}, raw=True)

    def note(self, **provenance: Any) -> None:
        self.publish(provenance=provenance)


def as_reported(name: str, value: Any) -> float | int | str:
    if isinstance(value, pd.Period | pd.Timestamp):
        return value.strftime("%Y-%m")
    plain = np.asarray(value).item()
    if isinstance(plain, float) and not math.isfinite(plain):
        raise FloatingPointError(f"The result {name} is {plain}.")
    return plain


def as_quoted(name: str, value: object) -> str:
    """With a true minus sign. A float is refused, since only the author knows its digits."""
    if not isinstance(value, str) and not hasattr(value, "__index__"):
        raise ValueError(f"Quote {name} as text or as a whole number, not as {value!r}.")
    if re.search(r"\bnan\b", text := str(value)):
        raise FloatingPointError(f"The result {name} is {text}.")
    return re.sub(r"(?<![\w)])-(?=\.?\d)", "−", text)
