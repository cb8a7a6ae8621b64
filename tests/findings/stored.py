"""A page's statements, and the committed results that they rest on."""

import re

import pandas as pd

from monpol.compendium.stored import on_record
from monpol_book.scoring.scorecard import scored_on_record
from tests.support import ROOT


class Chapter:
    """A test quotes a statement with `says`, and then checks it against the results.

    So it fails if a new run overturns the statement, and also if the statement is reworded.
    """

    def __init__(self, name):
        self.folder = ROOT / "chapters" / name

    def says(self, phrase, page="findings"):
        assert_says(self.folder / f"{page}.py", phrase)

    def values(self, notebook="main"):
        return on_record(self.folder, notebook).values

    def table(self, name):
        return pd.read_csv(self.folder / "results" / f"{name}.csv")

    def claims(self):
        return {row["id"]: row for row in scored_on_record(self.folder)}

    def verdict(self, claim):
        return self.claims()[claim]["verdict"]


def assert_says(path, phrase):
    text = re.sub(r"(?m)^# ?", "", path.read_text(encoding="utf-8"))
    assert " ".join(phrase.split()) in " ".join(text.split()), f"{path} does not say “{phrase}”"
