"""A notebook's view of the book: its profile, its data, and what it reports."""

import math
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from IPython.core.getipython import get_ipython
from IPython.display import HTML, display

from monpol._files import PACKAGE, fingerprint, library_sources, sha256
from monpol.compendium.claims import footnotes, for_reading, read_claims, reproduced
from monpol.compendium.display import admonition, banner, html_table, show_warnings_as_banners
from monpol.compendium.provenance import changed_data, data_now
from monpol.compendium.quotes import as_quoted
from monpol.compendium.results import MIME_TYPE, Results, as_csv
from monpol.compendium.settings import DATASETS, NEUTRAL, PROFILES, check_dataset
from monpol.compendium.unpacking import chapter_folder
from monpol.compendium.verdicts import squares
from monpol.data.bundled import BUNDLED
from monpol.data.checks import one_of
from monpol.data.downloads import fetch_all, registry

_NUMERICAL = ("numpy", "scipy", "numba")  # A seed's draws can depend on their versions.
_STORED = (
    '<p class="monpol-source">The next results come from the stored full-length run, '
    "and are the same in every build of the book.</p>"
)


class Run:
    """One execution of a notebook, in its chapter's folder or after `unpack`.

    `downloads` names the third parties' files that the paper's data need. Afterwards `dataset` is
    what is really used: `"paper"`, `"bundled"`, `"folder"`, or `"simulated"` if none was given.
    A notebook for the user's own `file` gives that in their place, and is `"bundled"` without one.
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
        show_warnings_as_banners(profile, self._publish)
        self._results = Results()
        self._data_read: dict[str, str] = {}
        self._efforts: list[str] = []
        self._announced: set[str] = set()
        self._folder, self._chapter = BUNDLED, chapter_folder()
        known = registry()
        self._downloads = {name: known[one_of("download", name, known)] for name in downloads}
        self.dataset = "simulated" if dataset is None else self._choose(check_dataset(dataset))
        if file is not None:
            self.dataset = "file" if file else "bundled"
        if file:
            self._note(data=f"{Path(file).name}:{sha256(Path(file))[:12]}")
        chapter = [*self._chapter.glob("*.py"), *self._chapter.glob("helpers/**/*.py")]
        code = fingerprint([*library_sources(PACKAGE), *chapter])
        self._note(libraries=", ".join(f"{name} {version(name)}" for name in _NUMERICAL))
        self._note(profile=profile, dataset=self.dataset, code=f"{version('monpol')}+{code}")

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

    def path(self, name: str) -> Path:
        """Where one of the `downloads`, or a table of the bundled series, is."""
        path = self._downloads[name].fetch() if name in self._downloads else self._folder / name
        self._data_read[name] = sha256(path)[:12]
        self._note(data=" ".join(f"{name}:{hashed}" for name, hashed in self._data_read.items()))
        return path

    def effort(self, seed: int, **by_profile: Mapping[str, int]) -> dict[str, int]:
        """This profile's arguments for `sample`, the seed among them. Results note them."""
        chosen = dict(by_profile[self._profile])
        self._efforts.append(" ".join(f"{name}={size}" for name, size in chosen.items()))
        self._note(seed=seed, draws=", and ".join(dict.fromkeys(self._efforts)))
        return {**chosen, "seed": seed}

    def report(self, **values: Any) -> None:
        """Numbers and dates for the scorecard, or for a sweep's table."""
        # As pairs, because a notebook's file sorts the keys of a mapping.
        self._publish(values=[(name, _plain(name, value)) for name, value in values.items()])

    def quote(self, **values: str | int) -> None:
        """Results for the page's text, where `{{ name }}` stands for each."""
        self._publish(quoted={name: as_quoted(name, value) for name, value in values.items()})

    def keep(self, name: str, table: pd.DataFrame) -> None:
        """A table, with its index, for `monpol record` to store under this name."""
        if not name.isidentifier():
            raise ValueError(f"A table's name is letters, digits and underscores, not {name!r}.")
        self._publish(tables={name: as_csv(table.reset_index())})

    def on_record(self, name: str) -> pd.DataFrame:
        """A table of the full-length run. One of another chapter is named `CHAPTER/TABLE`."""
        chapter, _, table = name.rpartition("/")
        folder = Path("..", chapter, "results") if chapter else Path("results")
        path, origins = folder / f"{table}.csv", folder / "provenance.csv"
        self._rest_on(path, origins)
        listing = pd.read_csv(self._chapter / origins, dtype=str, keep_default_na=False)
        origin = listing.set_index("file").loc[path.name].to_dict()
        if self.dataset == "simulated":  # With no data of its own, the page rests on the record.
            self._note(**origin)
        self._say_whence(name, origin, own=not chapter)
        return pd.read_csv(self._chapter / path)

    def recorded_values(self, name: str = "main") -> dict[str, Any]:
        """What a notebook, or `CHAPTER/NOTEBOOK`, gave its claims in the full-length run."""
        from monpol_book.scoring.scorecard import on_record, recorded_rows

        chapter, _, notebook = name.rpartition("/")
        folder = Path("..", chapter) if chapter else Path()
        self._rest_on(folder / "results" / "scorecard.csv")
        folder = self._chapter / folder
        one_of("scored notebook", notebook, {row["notebook"]: 0 for row in recorded_rows(folder)})
        results = on_record(folder, notebook) or Results()
        self._say_whence(name, results.provenance, own=not chapter)
        return results.values

    def verdicts(self) -> None:
        """Show a square for each of the chapter's claims, with the full-length run's verdict.

        It quotes their counts as `reproduced_on_data` and `reproduced_in_simulations`.
        """
        from monpol_book.scoring.scorecard import scored_on_record

        self._rest_on(Path("results", "scorecard.csv"), Path("claims.yml"))
        rows = scored_on_record(self._chapter)
        self.quote(
            reproduced_on_data=reproduced(rows, "data"),
            reproduced_in_simulations=reproduced(rows, "simulation"),
        )
        display(HTML(squares(self._chapter.name, rows, "../../book/scorecard.html")))

    def score(self, notebook: str) -> None:
        """Show the verdicts on this notebook's claims, from what it has reported."""
        if changed := _departures(self._chapter / f"{notebook}.py"):
            text = f"This run has {changed}. The scorecard does not count the verdicts below."
            banner("This is not the paper's model", text, "warning")
        claims = [claim for claim in read_claims(self._chapter) if claim.notebook == notebook]
        rows = [claim.score(self._results) for claim in claims]
        links = {"Claim": [claim.anchor and f"#{claim.anchor}" for claim in claims]}
        display(HTML(html_table(for_reading(rows), links) + footnotes(rows)))

    def _rest_on(self, table: Path, *others: Path) -> None:
        """The page is executed again when one of these files changes."""
        if not (self._chapter / table).is_file():
            raise FileNotFoundError(
                f"{table} is not among the stored results. `monpol record` writes it."
            )
        read = {file.as_posix(): fingerprint([self._chapter / file]) for file in (table, *others)}
        self._publish(record_read=read, data_seen=data_now())

    def _say_whence(self, name: str, origin: Mapping[str, Any], own: bool) -> None:
        if own:  # A page that draws on other chapters says so in its own words.
            self._announce(_STORED)
        if changed := changed_data(origin):
            text = f"Since {name} was stored, {' and '.join(changed)} changed."
            self._announce(admonition("The stored results are out of date", text, "warning"))

    def _announce(self, html: str) -> None:
        if html not in self._announced:
            self._announced.add(html)
            display(HTML(html))

    def _note(self, **provenance: Any) -> None:
        self._publish(provenance=provenance)

    def _publish(self, **parts: Any) -> None:
        self._results.add(parts)
        display({MIME_TYPE: parts, "text/plain": ""}, raw=True)


def _departures(notebook: Path) -> str:
    """The running notebook's parameters that change its model, as text."""
    from monpol_book.project import Notebook

    shell = get_ipython()
    now = shell.user_ns if shell and notebook.is_file() else {}
    defaults = Notebook(notebook).defaults if now else {}
    changed = [name for name in defaults if now.get(name, defaults[name]) != defaults[name]]
    return ", ".join(f"{name} = {now[name]!r}" for name in changed if name not in NEUTRAL)


def _plain(name: str, value: Any) -> float | int | str:
    if isinstance(value, pd.Period | pd.Timestamp):
        return value.strftime("%Y-%m")
    plain = np.asarray(value).item()
    if isinstance(plain, float) and not math.isfinite(plain):
        raise FloatingPointError(f"The result {name} is {plain}.")
    return plain
