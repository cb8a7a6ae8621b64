"""A report's parameters, as its notebook's first cell has them."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, Self

from monpol.compendium import whole_number


@dataclass(frozen=True)
class Settings:
    """Those that the reports share. A blank is a default, or one that a notebook does not have."""

    profile: str = "quick"
    seed: int = 1
    longer: int = 1
    minutes: float = 0
    file: str = ""
    reading: str = ""
    columns: str = ""
    logs: str = ""
    changes: str = ""
    start: str = ""
    end: str = ""
    save: str = ""
    lags: int | str = ""
    exogenous: str = ""
    outliers: bool = True
    instrument: str = ""
    instrument_file: str = ""
    instrument_reading: str = ""
    pattern: str = ""
    shock: str = ""
    horizon: int | str = ""
    impact: str = ""
    cumulative: str = ""
    signs: str = ""
    signs_until: int | str = ""
    rule: str = ""
    decompose: str = ""
    decompose_from: str = ""
    scenario: str = ""
    scenario_file: str = ""
    scenario_shocks: str = ""

    @classmethod
    def of(cls, notebook: Mapping[str, Any]) -> Self:
        return cls(**{one.name: notebook[one.name] for one in fields(cls) if one.name in notebook})

    def __post_init__(self) -> None:
        whole_number("seed", self.seed, least=0)
        whole_number("longer", self.longer, least=1)
        if not 0 <= self.minutes < math.inf:
            raise ValueError(f"minutes must be zero or more, not {self.minutes}.")
        if self.save:
            _check_save(Path(self.save).expanduser())

    def count(self, name: str, default: int, least: int = 0) -> int:
        """A whole number, for a parameter whose blank depends on the data."""
        value = getattr(self, name)
        if isinstance(value, str) and value.strip().removeprefix("-").isdecimal():
            value = int(value)
        return default if value == "" else whole_number(name, value, least=least)


def _check_save(path: Path) -> None:
    if path.is_dir():
        raise ValueError(f"save names a folder, {path}. Name a new file, such as posterior.nc.")
    if os.path.lexists(path):
        raise ValueError(f"save names {path}, which exists already. Name a new file.")
    folder = next(one for one in path.absolute().parents if one.exists())
    if not folder.is_dir() or not os.access(folder, os.W_OK | os.X_OK):
        raise ValueError(f"Nothing can be written in {folder}. Give save another folder.")
