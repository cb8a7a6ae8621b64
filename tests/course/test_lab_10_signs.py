import pytest

from tests.course.labs import verdict_on


@pytest.mark.parametrize(
    ("right", "wrong", "hint"),
    [
        ("Q * np.sign(np.diag(R))", "Q", "Correct them"),
        ("Q * np.sign(np.diag(R))", "Q * np.sign(np.diag(Q))", "from the diagonal of R"),
        ("Q * np.sign(np.diag(R))", "Q * np.sign(R)", "whole columns"),
        ("rng.standard_normal((n, n))", "rng.uniform(-1, 1, (n, n))", "favour the corners"),
        ("one.T for one", "one for one", "so transpose"),
        ("len(L), [L]", "len(L), [np.eye(len(L))]", "not from the identity"),
        ("theta[::-1]", "theta[-len(blocks) :]", "first lag goes with the latest"),
        ("theta[:months]", "theta[: months + 1]", "at the horizon 3. The restricted horizons"),
        ("theta[:months]", "theta[1:months]", "at the horizon 0. The restricted horizons"),
        ("theta[:months] @ q", "q @ theta[:months]", "The responses are theta @ q"),
        ("paths >= 0", "paths > 0", "product of zero"),
        ("np.all(signs * paths", "np.any(signs * paths", "every sign must hold"),
        ("a = np.linalg.solve(L.T, q)", "a = np.linalg.solve(L, q)", "transpose belongs"),
        ("a = np.linalg.solve(L.T, q)", "a = L @ q", "You use the impact"),
        ("-a[1:] / a[0]", "a[1:] / a[0]", "change their sign"),
        ("return candidate", "return q", "return -q"),
        (
            "while True:\n        q = draw_rotation(rng, n)[:, 0]",
            "q = draw_rotation(rng, n)[:, 0]\n    while True:",
            "inside the loop",
        ),
        (
            "[:, 0]\n        for candidate in (q, -q)",
            "\n        for candidate in (*q.T, *-q.T)",
            "only the first column",
        ),
    ],
)
def test_a_mistake_gets_its_hint(right, wrong, hint):
    assert hint in verdict_on("lab_10_signs", right, wrong)
