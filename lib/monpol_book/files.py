"""Writing a file whole, or not at all."""

from pathlib import Path

import pandas as pd

from monpol._files import replacing
from monpol.compendium.results import as_csv


def write_csv(table: pd.DataFrame, path: Path) -> None:
    write_text(as_csv(table), path)


def write_text(text: str, path: Path) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="")
