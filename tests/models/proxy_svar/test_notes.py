import numpy as np
import pandas as pd
import pytest

import monpol


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
def test_both_defaults_are_noted_where_gaps_leave_a_dummy():
    rng, dates = np.random.default_rng(1), pd.period_range("1990-01", periods=200, freq="M")
    data = pd.DataFrame(rng.standard_normal((200, 2)), dates, ["rate", "prices"])
    scores = pd.Series(rng.choice([0.0, -1.0, 1.0, 2.0], 200, p=[0.7, 0.1, 0.1, 0.1]), dates)
    gaps, dummy = monpol.ProxySVAR(data, scores, 1).sample(20, burn=10, seed=1).notes
    assert "gaps" in gaps and "dummy" in dummy
