"""`make bench`: measure each sampler, and print the tables of the guide's page on speed."""

import os
from collections.abc import Sequence
from pathlib import Path

# One thread, for the peers too. It must be set before numpy is imported.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import click
import measures
import numpy as np
import pandas as pd
import papers
from simulated import SIZES
from waits import JOBS

TABLES = ["waits", "speed", "chains", "growth", "analysis", "compiling"]
MODELS = [*papers.CASES, measures.VOLATILITY]
RECORD = Path(__file__).parents[1] / "book" / "guide" / "speed"


@click.command()
@click.argument("tables", nargs=-1, type=click.Choice(TABLES))
@click.option("--model", "models", multiple=True, type=click.Choice(MODELS))
@click.option("--job", "jobs", multiple=True, type=click.Choice(JOBS), help="One of the waits.")
@click.option("--record", is_flag=True, help="Write the figures into the book's page.")
def main(
    tables: tuple[str, ...], models: tuple[str, ...], jobs: tuple[str, ...], record: bool
) -> None:
    """Measure these tables for these models, or else all for all. Keep the machine idle."""
    for name in tables or TABLES:
        if name == "waits":
            measured = pd.concat(map(measures.waits, jobs or JOBS)).rename_axis("job")
        else:
            measured = _by_model(name, models or MODELS).rename_axis("sampler")
        table = measured.map(_for_reading)
        click.echo(f"\n{table.to_string()}\n")
        if record:
            of_peers = table.filter(regex="peer|ratio")  # In one table they would not fit the page.
            _record(table.drop(columns=of_peers.columns), RECORD / f"{name}.csv")
            if not of_peers.empty:
                _record(of_peers, RECORD / "peers.csv")


def _by_model(name: str, models: Sequence[str]) -> pd.DataFrame:
    rows = {}
    for model in models:
        if model in SIZES or name == "speed":
            click.echo(f"Measuring {name}: {model}", err=True)
            with measures.processes(1) as pool:
                rows[model] = pool.submit(getattr(measures, name), model).result()
    return pd.DataFrame.from_dict(rows, orient="index")


def _for_reading(value: str | float) -> str:
    """Three digits are more than a timing can bear."""
    if isinstance(value, str):
        return value
    return "" if np.isnan(value) else f"{float(f'{value:.3g}'):,.10g}"


def _record(table: pd.DataFrame, path: Path) -> None:
    """Rows that were not measured again stay."""
    if path.is_file():
        old = pd.read_csv(path, index_col=0, dtype=str)
        columns = old.columns.union(table.columns, sort=False)
        table = table.combine_first(old).loc[old.index.union(table.index, sort=False), columns]
    path.parent.mkdir(exist_ok=True)
    table.to_csv(path)


if __name__ == "__main__":
    main()
