"""Seeded families of parameters that people may well try, for the tests and the benchmarks."""

import numpy as np

from epi_inequality.papers.detection.parameters import Parameters as Detection
from epi_inequality.papers.life_and_death.parameters import Parameters as LifeAndDeath


def near_life_and_death(count, seed):
    """Every number within 50% of its default, at once. For the discount factor, that number is the discount rate."""
    random, defaults = np.random.default_rng(seed), LifeAndDeath()
    for _ in range(count):
        draw = {name: value * random.uniform(0.5, 1.5) for name, value in defaults if type(value) is float}
        draw |= {name: round(value * random.uniform(0.5, 1.5)) for name, value in defaults if type(value) is int}
        draw["discount_factor"] = 1 - (1 - defaults.discount_factor) * random.uniform(0.5, 1.5)
        draw["transmission_cut"] = np.minimum(np.multiply(defaults.transmission_cut, random.uniform(0.5, 1.5)), 1)
        yield draw


def severe_lockdowns(count, seed):
    """Up to 2.4 times as contagious as the default disease, and 10 times as deadly."""
    random, defaults = np.random.default_rng(seed), Detection()
    for _ in range(count):
        yield {
            "lockdown": "optimal",
            "transmission": np.multiply(defaults.transmission, random.uniform(1.3, 2.4)),
            "fatality_rate": defaults.fatality_rate * 10 ** random.uniform(0, 1),
            "detection_rate": random.choice([0, 0.05, 0.15]),
            "wealthy_share": random.choice([0.3, 0.5, 1]),
            "horizon": 150,
        }
