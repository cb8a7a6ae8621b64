"""The switching regression's prior as the paper writes it, and its centred form."""

import numpy as np


def part_moments(prior, estimate, error):
    """The five means and covariances of one coefficient's pair."""
    zero, free = (prior.zero_scale * error) ** 2, (prior.free_scale * error) ** 2
    link = 1 - prior.same_slack
    covariances = [
        zero * np.eye(2),
        free * np.eye(2),
        free * np.array([[1, link], [link, 1]]),
        np.diag([free, zero]),
        np.diag([zero, free]),
    ]
    means = [[0, 0], [0, 0], [1, 1], [0, 0], [0, 0]]
    if prior.centred:
        means = [[0, 0], [1, 1], [1, 1], [1, 0], [0, 1]]
    return estimate * np.array(means), np.array(covariances)


def draw_regimes(rng, staying, dates):
    path = [rng.integers(2)]
    for chance in rng.random(dates - 1):
        path.append(path[-1] if chance < staying[path[-1]] else 1 - path[-1])
    return np.array(path) + 1
