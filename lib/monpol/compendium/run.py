"""A notebook's view of the book: its profile, its data, and what it reports."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from monpol.compendium.claims import reproduced
from monpol.compendium.datasets import Data
from monpol.compendium.display import show_warnings_as_banners
from monpol.compendium.handouts.unpacking import chapter_folder
from monpol.compendium.provenance import versions
from monpol.compendium.reporting import Reporter, as_quoted, as_reported
from monpol.compendium.results import as_csv
from monpol.compendium.settings import PROFILES
from monpol.compendium.stored import StoredResults
from monpol.compendium.verdicts import show_scores, show_squares
from monpol.data.checks import one_of


class Run:
    """One execution of a notebook, in its chapter's folder or after `unpack`.

    `downloads` names the third parties' files that the paper's data need. Afterwards `dataset` is
    what is really used: `"paper"`, `"bundled"`, `"folder"`, or `"simulated"` if none was given.
    A notebook for the user's own `file` gives that in their place, and is `"bundled"` without one.

    >>> import monpol
    >>> from monpol.compendium import Run
    >>> run = Run("smoke", "bundled")
    >>> us = monpol.read_series(run.path("us_monthly.csv"))
    >>> run.effort(1, smoke={"draws": 50}, quick={"draws": 500}, paper={"draws": 5000})
    {'draws': 50, 'seed': 1}
    >>> run.report(peak=us.FEDFUNDS.max(), peak_date=us.FEDFUNDS.idxmax())
    >>> run.quote(peak=f"{us.FEDFUNDS.max():.0f} percent")
    >>> run.keep("rates", us[["FEDFUNDS"]])
    """

    def __init__(
        self,
        profile: str,
        dataset: str | None = None,
        downloads: Sequence[str] = (),
        *,
        file: str | None = None,
    ) -> None:
        self._profile = one_of("profile", profile, PROFILES)
        self._reporter, self._chapter = Reporter(), chapter_folder()
        show_warnings_as_banners(profile, self._reporter.publish)
        self._data = Data(self._reporter, dataset, downloads, file)
        self._stored = StoredResults(self._reporter, self._chapter)
        self._efforts: list[str] = []
        self.dataset = self._data.dataset
        self._reporter.note(profile=profile, dataset=self.dataset, **versions(self._chapter))

    def path(self, name: str) -> Path:
        """Where one of the `downloads`, or a table of the bundled series, is."""
        return self._data.path(name)

    def effort(self, seed: int, **by_profile: Mapping[str, int]) -> dict[str, int]:
        """This profile's arguments for `sample`, the seed among them. Results note them."""
        chosen = dict(by_profile[self._profile])
        self._efforts.append(" ".join(f"{name}={size}" for name, size in chosen.items()))
        self._reporter.note(seed=seed, draws=", and ".join(dict.fromkeys(self._efforts)))
        return {**chosen, "seed": seed}

    def report(self, **values: Any) -> None:
        """Numbers and dates for the scorecard, or for a sweep's table."""
        # As pairs, because a notebook's file sorts the keys of a mapping.
        self._reporter.publish(
            values=[(name, as_reported(name, value)) for name, value in values.items()]
        )

    def quote(self, **values: str | int) -> None:
        """Results for the page's text, where `{{ name }}` stands for each."""
        self._reporter.publish(
            quoted={name: as_quoted(name, value) for name, value in values.items()}
        )

    def keep(self, name: str, table: pd.DataFrame) -> None:
        """A table, with its index, for `monpol record` to store under this name."""
        if not name.isidentifier():
            raise ValueError(f"A table's name is letters, digits and underscores, not {name!r}.")
        self._reporter.publish(tables={name: as_csv(table.reset_index())})

    def on_record(self, name: str) -> pd.DataFrame:
        """A table of the full-length run. One of another chapter is named `CHAPTER/TABLE`."""
        table, origin = self._stored.table(name)
        if self.dataset == "simulated":  # With no data of its own, the page rests on the record.
            self._reporter.note(**origin)
        return table

    def recorded_values(self, name: str = "main") -> dict[str, Any]:
        """What a notebook, or `CHAPTER/NOTEBOOK`, gave its claims in the full-length run."""
        return self._stored.values(name)

    def verdicts(self) -> None:
        """Show a square for each of the chapter's claims, with the full-length run's verdict.

        It quotes their counts as `reproduced_on_data` and `reproduced_in_simulations`.
        """
        rows = self._stored.verdicts()
        self.quote(
            reproduced_on_data=reproduced(rows, "data"),
            reproduced_in_simulations=reproduced(rows, "simulation"),
        )
        show_squares(self._chapter.name, rows)

    def score(self, notebook: str) -> None:
        """Show the verdicts on this notebook's claims, from what it has reported."""
        show_scores(self._chapter / f"{notebook}.py", self._reporter.results)
