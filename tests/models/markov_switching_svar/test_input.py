import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import monpol
from monpol import MarkovSwitchingPrior, MarkovSwitchingSVAR
from monpol.models import chains
from tests.support import ROOT, small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATA, _ = small_economy()
NAMED = pd.DataFrame(np.tri(3), ["policy", "supply/ä", "demand"], ["prices", "rate", "output"])


def fit(data=DATA, pattern=None, draws=30, seed=1, start=None, **options):
    model = MarkovSwitchingSVAR(data, 2, pattern, **options)
    return model.sample(draws, 20, seed=seed, search=6, start=start)


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        (np.ones((3, 3)), "order condition fails.*'rate', 'prices', 'output'"),
        ([[1, 1, 0], [1, 1, 0], [1, 0, 1]], "equations 'rate', 'prices' can be rotated"),
        ([[1, 1, 0], [0, 1, 1], [1, 0, 1]], "fails at equation 'rate'.*identified locally"),
        ([[1, 0, 0], [1, 0, 0], [1, 1, 1]], "singular.*'rate', 'prices' have between them only"),
        ([[1, 0, 0], [0, 0, 0], [1, 1, 1]], "singular.*'prices' has no free coefficient"),
        ([[1, 0, 0], [1, 1], [1, 1, 1]], "Equation 'prices' of the pattern has 2 entries"),
        (np.tri(2, 3), "equation 'output' is missing"),
        (np.tri(4, 3), "equation 4 is one too many"),
        (np.tri(4), "Equation 'rate' of the pattern has 4 entries"),
        ([[1, 0, 0], [0.5, 1, 0], [1, 1, 1]], "Equation 'prices' of the pattern holds 0.5"),
        (NAMED.iloc[:2], r"2 equations \(policy, supply/ä\) for 3 variables"),
        (NAMED.T, "columns .* must be the data's"),
        ("lower", "A pattern is a table"),
    ],
)
def test_bad_pattern(pattern, message):
    with pytest.raises(ValueError, match=message):
        MarkovSwitchingSVAR(DATA, 2, pattern)


def test_a_pattern_that_is_only_locally_identified_warns():
    pattern = [[1, 1, 0, 0], [0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1]]
    with pytest.warns(UserWarning, match="not shown to be identified"):
        MarkovSwitchingSVAR(DATA.assign(x=small_economy(1)[1]), 1, pattern)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fit(coefficient_regimes=2, switching="rates"), "equation 'rates'.*mean 'rate'"),
        (lambda: fit(pattern=NAMED, switching=["rate"]), "equation 'rate'.*policy, supply"),
        (lambda: fit(coefficient_regimes=2, switching=[]), "`switching` is empty"),
        (lambda: fit(variance_regimes=0), "variance_regimes must be a whole number"),
        (lambda: fit(coefficient_regimes=500), "at most 23"),
        (lambda: fit(DATA.drop(DATA.index[50])), "1994-03 is missing"),
        (lambda: fit(DATA[:8]), "Too few rows"),
        (lambda: fit(DATA.assign(output=1.0)), "'output' is constant"),
        (lambda: fit(prior=monpol.ProxyPrior()), "MarkovSwitchingPrior"),
        (lambda: fit(prior=MarkovSwitchingPrior(levels=(1,))), "1 levels for 3 variables"),
        (lambda: MarkovSwitchingPrior(duration=1), "duration must be a finite number above 1"),
        (lambda: fit(start=pd.DataFrame({"variances": 3}, DATA.index)), "1 to 2 at 1990-03"),
        (lambda: fit(start=pd.DataFrame({"variance": 1}, DATA.index)), "mean 'variances'"),
        (lambda: fit().regime_probabilities("mean"), "Unknown chain"),
        (lambda: fit().irf(4, "money"), "Unknown equation 'money'"),
        (lambda: fit().variance_decomposition([]), "at least one horizon"),
        (lambda: fit().log_marginal_likelihood(), "needs at least 200 draws"),
        (lambda: fit().log_marginal_likelihood("chib"), "bridge, truncated, harmonic"),
        (lambda: fit().counterfactual(), "No coefficient switches"),
        (lambda: fit(coefficient_regimes=2).counterfactual(3), "only 2 coefficient regimes"),
        (lambda: fit(coefficient_regimes=2).counterfactual(start="2030"), "1990-03 to 1999-12"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_table_names_the_equations_and_is_matched_by_column():
    matrix = fit(pattern=NAMED).draws.contemporaneous.mean(["chain", "draw"]).squeeze().to_pandas()
    assert ((matrix != 0) == NAMED[DATA.columns].astype(bool)).all(axis=None)
    assert matrix.loc["policy", "prices"] > 0


def test_regimes_may_outnumber_what_the_data_can_fill():
    posterior = fit(DATA[:30], draws=2000, variance_regimes=5, coefficient_regimes=4)
    assert (posterior.draws.coefficient_path != 4).all("date").any()
    assert_allclose(posterior.regime_probabilities().sum(axis=1), 1)


def test_units_only_rescale_the_responses():
    units = np.array([1e-8, 1e8, 1.0])
    scaled, plain = (fit(data).irf(8) for data in (DATA * units, DATA))
    assert_allclose(scaled / units[:, None], plain, atol=1e-6)


def test_the_seed_settles_the_draws_on_any_number_of_cores(monkeypatch):
    expected = fit(coefficient_regimes=2).draws
    assert not np.isin(expected.log_likelihood[0], expected.log_likelihood[1]).any()
    monkeypatch.setattr(chains, "available_cores", lambda: 1)
    xr.testing.assert_identical(fit(coefficient_regimes=2).draws, expected)


@pytest.mark.parametrize("index", [DATA.index, DATA.index.to_timestamp(), pd.RangeIndex(120)])
def test_a_saved_posterior_comes_back_whole(index, tmp_path):
    options = {"coefficient_regimes": 2, "switching": "supply/ä"}
    saved = fit(DATA.set_axis(index), NAMED, draws=1000, **options)
    saved.save(tmp_path / "p.nc")
    loaded = monpol.load(tmp_path / "p.nc")
    xr.testing.assert_identical(loaded.draws, saved.draws)
    xr.testing.assert_identical(*(one.counterfactual(start=index[90]) for one in (loaded, saved)))
    assert loaded.regime_probabilities().index.equals(index[2:])
    assert loaded.log_marginal_likelihood() == saved.log_marginal_likelihood()


def test_a_file_of_format_1_opens():
    posterior = monpol.load(ROOT / "tests" / "fixtures" / "switching_format_1.nc")
    assert posterior.girf(2).shape == (2, 5, 4, 3, 3, 3)
    assert posterior.regime_probabilities("coefficients").index.equals(DATA.index[1:30])


def test_the_figure_has_a_line_for_each_regime():
    posterior = fit()
    axes = monpol.plots.irf(posterior, horizon=6, shock="prices")
    medians = posterior.irf(6, "prices").median(["chain", "draw"]).sel(response="output").squeeze()
    assert_allclose([line.get_ydata() for line in axes[2].lines[:2]], medians)
    assert [text.get_text() for text in axes[0].get_legend().texts] == ["regime 1", "regime 2"]
    assert "prices" in axes[0].get_xlabel()
    assert len(monpol.plots.irf(posterior.girf(6))) == 3


def test_naming_an_equation_makes_it_switch_unless_one_regime_is_asked_for():
    assert fit(switching="rate").draws.sizes["coefficient_regime"] == 2
    assert fit(switching="rate", coefficient_regimes=1).draws.sizes["coefficient_regime"] == 1
