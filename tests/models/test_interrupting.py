"""Ctrl-C leaves the draws so far."""

import numpy as np
import pytest

from monpol.models import chains
from tests.models.all_models import MODELS, build, sample

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")


@pytest.fixture
def interrupt(monkeypatch):
    """Ctrl-C comes in a chosen run, once each chain has gone so many iterations."""

    def after(*iterations, run=1):
        runs, whole = [], chains.side_by_side

        def side_by_side(tasks, compile_first, label, total):
            runs.append(label)
            if len(runs) != run:
                return whole(tasks, compile_first, label, total)
            for task, count in zip(tasks, iterations, strict=True):
                for _ in range(count):
                    next(task)
            raise KeyboardInterrupt

        monkeypatch.setattr(chains, "_STRETCH", 0.0)
        monkeypatch.setattr(chains, "side_by_side", side_by_side)

    return after


@pytest.mark.parametrize("name", MODELS)
def test_the_draws_so_far_are_a_posterior_that_can_go_on(name, interrupt):
    whole = sample(build(name), 8, 20, 2)
    interrupt(37, 50, 3, run=1 + (name == "regression"))  # Its first chains are pilots.
    with pytest.warns(UserWarning, match="interrupted.*2 × 8 of 3 × 100 draws"):
        part = sample(build(name), 100, 20, 2, chains=3)
    assert part.draws.sizes == whole.draws.sizes and "interrupted" in " ".join(part.notes)
    first = next(iter(whole.draws))
    np.testing.assert_allclose(part.draws[first], whole.draws[first])
    assert part.extend(5).draws.sizes["draw"] == 13


def test_with_no_draw_yet_it_stops_the_program(interrupt):
    interrupt(10, 10)
    with pytest.raises(KeyboardInterrupt):
        sample(build("proxy"), 100, 20)


def test_an_interrupted_extension_keeps_its_draws_too(interrupt):
    posterior = sample(build("switching"))
    interrupt(7, 4)
    with pytest.warns(UserWarning, match="interrupted"):
        assert posterior.extend(100).draws.sizes["draw"] == 14


@pytest.mark.parametrize("iterations", [0, 10])
def test_an_interrupted_doubling_leaves_the_shorter_chains_whole(
    interrupt, monkeypatch, iterations
):
    model = build("proxy")
    monkeypatch.setattr(type(model), "_DRAWS", 40)
    interrupt(iterations, iterations, run=2)
    with pytest.warns(UserWarning, match="interrupted"):
        posterior = model.sample(seed=1)
    assert posterior.draws.equals(model.sample(40, seed=1).draws)
