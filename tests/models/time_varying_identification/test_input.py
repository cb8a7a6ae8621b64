import numpy as np
import pandas as pd
import pytest
import xarray as xr

import monpol
from monpol import TimeVaryingIdentificationPrior, TimeVaryingIdentificationSVAR
from monpol.models import chains
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATA, _ = small_economy()
RULES = {"lower": [1, 1, 0], "upper": [0, 1, 1]}
TREND = pd.DataFrame({"trend": np.arange(120.0)}, DATA.index)
HALVES = pd.Series(1 + np.arange(120) // 60, DATA.index)


def fit(rules=RULES, data=DATA, equation="prices", iterations=10, search=None, **options):
    first = {name: options.pop(name) for name in ("start", "structure") if name in options}
    model = TimeVaryingIdentificationSVAR(data, 2, rules and {equation: rules}, **options)
    return model.sample(10, iterations, 1, seed=1, search=search or 3 * (not first), **first)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fit({"short": [1, 1]}), "'short' of equation 'prices' has 2 entries"),
        (
            lambda: fit({**RULES, "odd": [1, 0, 0]}),
            "candidate 'odd' of equation 'prices'.*singular",
        ),
        (lambda: fit({**RULES, "twin": [1, 1, 0]}), "'lower' and 'twin' of .* are the same"),
        (lambda: fit(equation="price"), "Unknown equation 'price'. Did you mean 'prices'"),
        (lambda: fit({"half": [1, 0.5, 0]}), "'half' of equation 'prices' holds 0.5"),
        (lambda: fit([[1, 1, 0]]), "must be a dict from names to rows"),
        (lambda: TimeVaryingIdentificationSVAR(DATA, 2, [RULES]), "Give candidates as a dict"),
        (lambda: fit(regimes=0), "regimes must be a whole number"),
        (lambda: fit(exogenous=TREND[:100]), "exogenous has no row for 1998-05"),
        (lambda: fit(exogenous=TREND * 0), "'trend' is constant"),
        (lambda: fit(structure=np.eye(2)), "a matrix of 3 rows and columns, or 2 of them"),
        (lambda: fit(structure=np.ones((3, 3))), "finite and invertible"),
        (lambda: fit(start=[1, 2]), "Give start as a pandas Series"),
        (lambda: fit(start=pd.Series(3, DATA.index)), "a regime from 1 to 2 at 1990-03"),
        (lambda: fit(history=HALVES[:100]), "history needs a regime .* at 1998-05.* has none"),
        (lambda: fit(history=HALVES + 1), "from 1 to 2 at 1995-01.* where it has 3"),
        (
            lambda: fit(history=HALVES.reset_index(drop=True)),
            "none of the sample's dates.* 0 to 119",
        ),
        (lambda: fit(history=HALVES.resample("Q").last()), "runs from 1990Q1 to 1999Q4"),
        (lambda: fit(data=DATA[:100], history=HALVES), "dates that the data lack: 1998-05"),
        (lambda: fit(history=HALVES, regimes=3), "gives regime 3 none of .* Lower `regimes`"),
        (lambda: fit(history=HALVES, least_dates=59), "regime 1 58 of .* below least_dates, 59"),
        (lambda: fit(start=HALVES, least_dates=59), "start gives regime 1 58"),
        (lambda: fit(history=HALVES, start=HALVES), "history is fixed, so it takes no other"),
        (lambda: fit(least_dates=60), "2 regimes need 120 dates, .* has 118.* at most 59"),
        (lambda: fit(least_dates=-1), "least_dates must be a whole number"),
        (lambda: fit(start=HALVES, search=5), "would not begin at your start"),
        (lambda: fit(start=TREND.trend >= 0), "start holds True and False"),
        (lambda: fit(structure=DATA.corr().add_prefix("d")), "structure has the labels drate"),
        (lambda: fit({"some": {"rate": 1}}), "'some' of .* labelled with all variables"),
        (lambda: fit(data=DATA[:14], exogenous=DATA.shift(-5) ** 2), "Too few rows: with"),
        (lambda: fit().only([False, True]), "Name some of them"),
        (lambda: fit().only(2), "The chains are 0.* not 2"),
        (lambda: fit().mode_masses(), "To weigh chain 0 takes 200 draws"),
        (lambda: fit(structure=np.tri(3).T), "No candidate of equation 'rate'"),
        (lambda: fit().irf(impact={"rate": 1}), "keep 'rate' from moving when shock 'prices'"),
        (lambda: fit().counterfactual(3), "only 2 regimes"),
        (lambda: fit().recent_effects("price"), "mean 'prices'"),
        (lambda: TimeVaryingIdentificationPrior(omega_shape=0.5), "omega_shape .* above 0.5"),
        (lambda: TimeVaryingIdentificationPrior(row_hierarchy=(1, 2)), "four numbers"),
    ],
)
def test_bad_input_to_the_tvi_model(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_labelled_candidates_are_matched_by_name():
    table = pd.DataFrame(RULES, DATA.columns).T.iloc[:, ::-1]
    model = TimeVaryingIdentificationSVAR(DATA, 2, {"prices": table})
    xr.testing.assert_identical(model.sample(10, 10, 1, seed=1, search=3).draws, fit().draws)


def test_a_start_is_matched_by_its_labels():
    start = pd.Series(1 + np.arange(120) // 60, DATA.index)
    matrix = pd.DataFrame(np.tri(3) * [1, 2, 3], DATA.columns, DATA.columns)
    plain = fit(start=start, structure=matrix.to_numpy())
    labelled = fit(start=start.to_timestamp(), structure=[matrix.iloc[::-1, ::-1]] * 2)
    xr.testing.assert_identical(labelled.draws, plain.draws)


def test_a_deterministic_term_may_have_gaps_where_it_is_not_used():
    assert fit(exogenous=TREND.shift(2)).draws.sizes["term"] == 1


@pytest.mark.parametrize("regimes", [1, 6])
def test_one_regime_and_empty_ones(regimes):
    posterior = fit(regimes=regimes, iterations=300, least_dates=0)
    shares = posterior.regime_probabilities().mean()
    assert shares.is_monotonic_decreasing
    assert np.allclose(posterior.pattern_probabilities().sum(), 1)
    assert np.isfinite(posterior.log_savage_dickey()).all(axis=None)


def test_equations_with_the_same_zeros_keep_their_names():
    posterior = fit({"both": [1, 1, 0]}, equation="rate", regimes=1, iterations=200)
    own = abs(posterior.draws.contemporaneous.squeeze("regime").to_numpy()[..., :2, :2])
    assert np.median(own[..., 0, 0] * own[..., 1, 1] / (own[..., 0, 1] * own[..., 1, 0])) > 1


def test_tvi_chains_have_their_own_streams_on_any_number_of_cores(monkeypatch):
    both = fit().draws
    monkeypatch.setattr(chains, "available_cores", lambda: 1)
    xr.testing.assert_identical(fit().draws, both)
    assert (both.omega[0] != both.omega[1]).all()


@pytest.mark.parametrize("options", [{"exogenous": TREND}, {"rules": None}])
def test_a_saved_tvi_posterior_comes_back_whole(options, tmp_path):
    saved = fit(**options)
    saved.save(tmp_path / "p.nc")
    loaded = monpol.load(tmp_path / "p.nc")
    xr.testing.assert_identical(loaded.draws, saved.draws)
    xr.testing.assert_identical(loaded.counterfactual(), saved.counterfactual())
    pd.testing.assert_frame_equal(loaded.pattern_probabilities(), saved.pattern_probabilities())
    pd.testing.assert_frame_equal(loaded.summary(), saved.summary())


def test_a_chain_begins_at_its_start():
    """Twenty months of twenty times the noise, which a random start would not find at once."""
    loud = (np.arange(120) // 20 == 3).astype(int)
    noise = np.random.default_rng(1).standard_normal(DATA.shape) * 20.0 ** loud[:, None]
    posterior = fit(data=DATA * 0 + noise, start=pd.Series(1 + loud, DATA.index), iterations=0)
    assert ((posterior.regime_probabilities()[2] > 0.5) == loud[2:]).mean() > 0.95


def test_only_keeps_the_chains_that_are_named():
    both = fit()
    xr.testing.assert_identical(both.only(1).draws, both.draws.sel(chain=[1]))
    xr.testing.assert_identical(both.only(1).irf(2), both.irf(2).sel(chain=[1]))


def test_a_fixed_history_keeps_its_numbers_through_a_file_and_more_draws(tmp_path):
    history = 1 + (TREND.trend >= 30)  # The first regime is the rarer.
    fit(history=history).save(tmp_path / "p.nc")
    longer = monpol.load(tmp_path / "p.nc").extend(5)
    assert (longer.draws.regime_path == history[2:].to_numpy()).all()


def test_the_least_number_of_dates_holds_through_a_file_and_more_draws(tmp_path):
    fit(least_dates=55).save(tmp_path / "p.nc")
    path = monpol.load(tmp_path / "p.nc").extend(100).draws.regime_path
    assert (path == 2).sum("date").min() >= 55
    assert (path[:, -1] != path[:, 10]).any()
