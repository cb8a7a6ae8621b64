"""Which data a running notebook uses, and where their files are."""

from collections.abc import Sequence
from pathlib import Path

from monpol._files import sha256
from monpol.compendium.display import banner
from monpol.compendium.reporting import Reporter
from monpol.compendium.settings import DATASETS, check_dataset
from monpol.data.bundled import BUNDLED
from monpol.data.checks import one_of
from monpol.data.downloads import fetch_all, registry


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
