"""The 90 percent intervals of a plain call cover the truth about that often.

`make coverage` runs this file as a program, which writes the table of the guide's page on checks.
"""

import logging
import warnings

import numpy as np
import pandas as pd
import pytest

import monpol
from tests.models.economies import STUDIES
from tests.support import ROOT

TABLE = ROOT / "book/guide/checks/coverage.csv"


def coverage(study):
    """By quantity. Every economy counts alike, whether or not its chains converged."""
    shares, doubts = [], 0
    for number in range(STUDIES[study]):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", monpol.ConvergenceWarning)
            posterior, hits = study(number)
        doubts += any(one.category is monpol.ConvergenceWarning for one in caught)
        shares.append({name: np.mean(own) for name, own in hits.items()})
    table = pd.DataFrame(shares)
    columns = {
        "model": posterior._model,
        "economies": len(table),
        "with a convergence warning": doubts,
        "quantity": table.columns,
        "coverage": table.mean(),
        "standard error": table.sem(),
    }
    return pd.DataFrame(columns)


@pytest.mark.slow
@pytest.mark.parametrize("study", STUDIES, ids=lambda study: study.__name__)
def test_intervals_cover_about_as_often_as_they_say(study):
    table = coverage(study)
    assert table.coverage.between(0.8, 0.99).all(), table


if __name__ == "__main__":
    logging.getLogger("monpol.notes").disabled = True
    TABLE.parent.mkdir(exist_ok=True)
    pd.concat(map(coverage, STUDIES)).to_csv(TABLE, index=False, float_format="%.2f")
