"""The book's machinery. A notebook uses `Run` and `show`; the rest serves the commands."""

from monpol.compendium.display import show
from monpol.compendium.run import Run

__all__ = ["Run", "show"]
