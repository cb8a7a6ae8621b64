import pytest

from book.labs.helpers.checking import GUESS
from tests.course.labs import verdict_on


@pytest.mark.parametrize(
    ("right", "wrong", "hint"),
    [
        ("solve(L.T, z)", "solve(L, z)", "where its transpose belongs"),
        ("np.linalg.solve(L.T, z)", "L @ z", "It is a precision"),
        ("rng.standard_normal(len(g))", "np.random.randn(len(g))", "from `rng`"),
        ("nu0 + len(U)", "nu0", "grow by the number of dates"),
        ("np.linalg.inv(w @ w.T)", "w @ w.T", "Invert it"),
        ("S, nu = S0 + U.T @ U,", "S0 += U.T @ U; S, nu = S0,", "changes its argument"),
        ("inverse = np.linalg.inv(omega)", "inverse = omega", "where its inverse belongs"),
        ("np.kron(inverse, X.T @ X)", "np.kron(X.T @ X, inverse)", "Kronecker"),
        ('-1, order="F")', "-1)", "fill B by rows"),
        ("rng, Y - X @ B, S0", "rng, Y, S0", "errors of the B that you were given"),
        ("draw_coefficients(rng, Y, X, omega, b0, P0), omega", "B, omega", "never changes"),
        ("range(horizon)", "range(horizon + 1)", "one term too many"),
        ("return np.diag(total)", "np.diag(total)", "returns nothing"),
    ],
)
def test_a_mistake_gets_its_hint(right, wrong, hint):
    assert hint in verdict_on("lab_1_gibbs", right, wrong)


@pytest.mark.parametrize(
    ("right", "wrong", "hint", "guessed"),
    [
        ("B[1:].T", "B[:-1].T", "intercepts", False),
        ("range(horizon)", "range(horizon - 1)", "one term too few", False),
        ("total +=", "total =", "last term alone", False),
        ("@ omega @", "@", "Omega is missing", False),
        ("np.eye(size, n),", "F[:, :n],", "where it starts", True),
        ("powers[:n] @ omega @ powers[:n].T", "powers[:n] * omega * powers[:n].T", "Psi'", True),
        ("np.eye(size - n, size)", "np.eye(size - n, size, n)", "identity matrix in F", True),
    ],
)
def test_only_a_mistake_with_the_intercepts_is_blamed_on_them(right, wrong, hint, guessed):
    verdict = verdict_on("lab_1_gibbs", right, wrong)
    assert hint in verdict
    assert ("intercepts" in verdict) == (hint == "intercepts")
    assert (GUESS in verdict) == guessed


def test_a_joint_distribution_test_says_that_it_guesses():
    assert GUESS in verdict_on("lab_1_gibbs", "rng, Y - X @ B, S0", "rng, Y, S0")
