import pytest

from tests.course.labs import verdict_on


@pytest.mark.parametrize(
    ("right", "wrong", "hint"),
    [
        ("solve(L, (Y - X @ B).T)", "solve(omega, (Y - X @ B).T)", "its Cholesky factor belongs"),
        ("solve(L, (Y - X @ B).T)", "solve(L.T, (Y - X @ B).T)", "needs a transpose"),
        (".T).T.ravel()", ".T).ravel()", "Stack by date"),
        ("omega) - a)", "omega))", "Subtract a"),
        ("trial[gaps] = unit", "trial[gaps] += unit", "back to zero"),
        ("trial[gaps] = unit", "trial.T[gaps.T] = unit", "Order them by date"),
        ("np.isnan(data), data.copy()", "np.isnan(data), data", "changes its argument data"),
        ("np.linalg.inv(G.T @ G)", "G.T @ G", "the precision"),
        ("-V @ G.T @ a", "V @ G.T @ a", "should offset a"),
        ("np.linalg.cholesky(V) @ z", "np.sqrt(np.diag(V)) * z", "each gap by itself"),
        ("np.linalg.cholesky(V) @ z", "V @ z", "its square root"),
        ("np.linalg.cholesky(V) @ z", "z @ np.linalg.cholesky(V)", "transpose too many"),
        (" + np.linalg.cholesky(V) @ z", "", "Every call gives the same result"),
        ("= draw_parameters(rng, completed,", "= draw_parameters(rng, data,", "from `completed`"),
        (
            "= draw_parameters(rng, completed,",
            "= draw_parameters(rng, np.nan_to_num(data),",
            "from `completed` as it is",
        ),
        ("omega, draw_missing(rng, data, B, omega)", "omega, completed", "keep their old values"),
        (
            "omega, draw_missing(rng, data, B, omega)",
            "omega, draw_missing(rng, data, *draw_parameters(rng, completed, prior))",
            "the same parameters that you return",
        ),
    ],
)
def test_a_mistake_gets_its_hint(right, wrong, hint):
    assert hint in verdict_on("lab_9_missing_value", right, wrong)
