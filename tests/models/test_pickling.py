"""A model can be sent to another process."""

import pickle

import pytest

from tests.models.all_models import MODELS, build, sample


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
@pytest.mark.parametrize("name", MODELS)
def test_a_pickled_model_gives_the_same_draws(name):
    model = build(name)
    assert sample(pickle.loads(pickle.dumps(model))).draws.identical(sample(model).draws)
