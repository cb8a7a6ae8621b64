import pytest

from tests.course.labs import verdict_on


@pytest.mark.parametrize(
    ("right", "wrong", "hint"),
    [
        ("history[::-1], []", "history, []", "Reverse it"),
        ("S @ shock", "shock @ S", "column of S"),
        ("[path[-1], lags[:-1]]", "[lags[1:], path[-1]]", "how the lags move on"),
        ("unit) - still", "unit)", "Subtract the path with no shocks"),
        ("np.column_stack([change", "np.array([change", "M's transpose"),
        ("change.ravel()", "change.T.ravel()", "Stack it by date"),
        ("(conditions - baseline).ravel()", "conditions.ravel()", "gap from the baseline"),
        ("~np.isnan(conditions).ravel()", "np.nan_to_num(conditions).ravel() != 0", "is zero"),
        ("M[fixed]", "M.T[fixed]", "picks a row"),
        ("r - R @ z)", "r)", "Project it"),
        ("z + R.T @", "R.T @", "Subtract it from z"),
        ("tile(drivers, len", "repeat(drivers, len", "not np.repeat"),
        ("np.tile(drivers, len(baseline))", "np.ones(len(M), bool)", "every shock drive"),
        ("r - R[:, ~driving] @ shocks[~driving]", "r", "offset the other shocks"),
        ("rng.standard_normal(len(M))", "np.zeros(len(M))", "Draw them"),
        ("baseline + (M @ shocks)", "(M @ shocks)", "Add the baseline"),
    ],
)
def test_a_mistake_gets_its_hint(right, wrong, hint):
    assert hint in verdict_on("lab_11_conditional_forecast", right, wrong)
