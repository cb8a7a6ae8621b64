import _thread
import io
import signal
import sys
import threading
import tracemalloc
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pytest

from monpol import ProxySVAR
from monpol.models import chains
from monpol.models.chains import Chains, Schedule
from monpol.models.sampler import Sampler
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

MODEL = ProxySVAR(*small_economy(), 2)


def test_the_seed_alone_decides_the_draws(monkeypatch):
    expected = MODEL.sample(200, 50, chains=3, seed=1).draws
    assert not expected.equals(MODEL.sample(200, 50, chains=3, seed=2).draws)
    for threads, stretch in ((1, 0.1), (3, 0.0)):
        monkeypatch.setattr(chains, "available_cores", lambda threads=threads: threads)
        monkeypatch.setattr(chains, "_STRETCH", stretch)
        assert expected.identical(MODEL.sample(200, 50, chains=3, seed=1).draws)


def test_no_two_chains_share_a_stream():
    noise = [
        MODEL.sample(100, 0, chains=4, seed=seed).draws.noise_sd for seed in (1, 2, None, None)
    ]
    assert len(np.unique(noise)) == np.size(noise)


def test_burn_and_thin_pick_from_the_same_chain():
    every = MODEL.sample(35, 0, seed=1).draws.noise_sd
    picked = MODEL.sample(10, 5, thin=3, seed=1).draws.noise_sd
    assert np.array_equal(picked, every[:, 7::3])


def test_memory_follows_what_is_kept():
    MODEL.sample(10, 0, seed=1)
    tracemalloc.start()
    kept = MODEL.sample(10, 0, thin=3000, seed=1).draws.nbytes
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 3000 * kept / 20


class Toy(NamedTuple):
    x: np.ndarray


def run_chains(step, schedule):
    sampler = Sampler(None, [lambda rng, problem, state: step(state.x)])
    return Chains.started(schedule, lambda rng: Toy(np.zeros(()))).run(sampler)


@pytest.fixture
def ctrl_c_is_heard():
    """A process that a shell starts in the background ignores it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_stops_every_chain(ctrl_c_is_heard):
    interrupted = threading.Lock()

    def step(x):
        if threading.current_thread() is not threading.main_thread() and interrupted.acquire(False):
            _thread.interrupt_main()

    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt):  # or else this would run for years
        run_chains(step, Schedule(1, 10**15, 1, 4, 1))
    assert len([one for one in threading.enumerate() if not one.daemon]) <= before


def test_a_numerical_failure_says_where_it_happened():
    def step(x):
        raise FloatingPointError("a matrix is singular")

    with pytest.raises(
        FloatingPointError, match="Chain 0 failed in iterations 1 to 1: a matrix is"
    ):
        run_chains(step, Schedule(5, 0, 1, 1, 1))


def test_a_nan_does_not_reach_the_result():
    def step(x):
        x[...] = np.nan if x == 3 else x + 1

    with pytest.raises(FloatingPointError, match="x is not finite in draw 3 of chain 0"):
        run_chains(step, Schedule(5, 0, 1, 1, 1))


@pytest.mark.parametrize("terminal", [True, False])
def test_the_progress_bar_shows_only_where_a_person_watches(terminal, monkeypatch):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    MODEL.sample(500, 100, seed=1)
    assert ("Sampling" in screen.getvalue()) == terminal


def test_steps_give_the_same_draws_compiled_together_or_called_one_by_one():
    together = MODEL._sampler
    apart = replace(together, steps=[partial(step) for step in together.steps])
    first, second = (
        Chains.started(Schedule(5, 3, 2, 2, 1), MODEL._first_state).run(one)
        for one in (together, apart)
    )
    assert list(first) == together.kept
    for name, draws in first.items():
        np.testing.assert_allclose(draws, second[name], rtol=1e-8)
