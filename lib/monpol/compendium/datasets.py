"""Which data a running notebook uses, and where their files are."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from monpol._files import sha256
from monpol.compendium.display import banner
from monpol.compendium.reporting import Reporter
from monpol.compendium.settings import DATASETS, check_dataset
from monpol.data.bundled import BUNDLED
from monpol.data.checks import one_of
from monpol.data.downloads import fetch_all, registry
from monpol.data.reader.series import read_series


class Data:
    """`dataset` is what is really used. The hash of each file that is read is reported."""

    def __init__(
        self, reporter: Reporter, dataset: str | None, downloads: Sequence[str], file: str | None
    ) -> None:
        self._reporter, self._folder, known = reporter, BUNDLED, registry()
        self._downloads = {name: known[one_of("download", name, known)] for name in downloads}
        self._read: dict[str, str] = {}
        self.dataset = "simulated" if dataset is None else self._choose(check_dataset(dataset))
        if file is not None:
            self.dataset = "file" if file else "bundled"
        if file:
            reporter.note(data=f"{Path(file).name}:{sha256(Path(file))[:12]}")

    def path(self, name: str) -> Path:
        path = self._downloads[name].fetch() if name in self._downloads else self._folder / name
        self._read[name] = sha256(path)[:12]
        self._reporter.note(data=" ".join(f"{name}:{one}" for name, one in self._read.items()))
        return path

    def _choose(self, dataset: str) -> str:
        if dataset not in DATASETS:
            self._folder = Path(dataset)
            banner("Your own vintage", f"This page was made with the series in {dataset}.")
            return "folder"
        if dataset == "paper" or not self._downloads:
            for download in self._downloads.values():
                download.fetch()
            return "paper"
        if dataset == "auto" and not fetch_all(self._downloads.values()):
            return "paper"
        why = "could not be downloaded" if dataset == "auto" else "were not asked for"
        banner(
            "These are not the paper's data",
            f"The paper's data {why}, so this page was made with what ships with the book. "
            "Its results will differ from the paper's.",
        )
        return "bundled"


def corporate_yield(us: pd.DataFrame, fred_md: Path | None = None) -> pd.Series:
    """Moody's Baa yield, which may not ship with the book, at the dates of the monthly table `us`.

    It comes from the file `fred_md`, or else from `us`. If that has none, the ten-year yield plus
    Gilchrist and Zakrajšek's spread stands in, and a banner says so.

    >>> import monpol
    >>> from monpol.compendium import corporate_yield
    >>> print(corporate_yield(monpol.us_series()).first_valid_index())
    1973-01
    """
    if fred_md:
        return read_series(fred_md, columns="BAA").BAA.reindex(us.index)
    if "BAA" in us:
        return us.BAA
    if not {"GS10", "GZ_SPREAD"} <= set(us):
        raise ValueError("This chapter needs the column BAA, or else GS10 and GZ_SPREAD.")
    banner(
        "The credit spread is Gilchrist and Zakrajšek's",
        "Moody's Baa yield does not ship with the book. On this page, corporate bonds yield the "
        "ten-year Treasury rate plus Gilchrist and Zakrajšek's spread, which begins in 1973.",
    )
    return us.GS10 + us.GZ_SPREAD
