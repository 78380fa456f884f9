"""scipy's `quadratic_assignment` (FAQ), restarted from random points until the time is up."""

import numpy as np
from scipy.optimize import quadratic_assignment

from tests.benchmarks.peers.assignment import QuadraticAssignment
from topsides_gui import Layout


def search(heat, watch):
    problem, best = QuadraticAssignment(heat.trial.project), np.inf
    options = {
        "P0": "randomized",
        "partial_match": problem.locks,
        "rng": np.random.default_rng(heat.seed),
    }
    while watch.seconds_left() > 0:
        result = quadratic_assignment(problem.flow, problem.distance, options=options)
        if result.fun < best:
            best = result.fun
            watch.note(Layout(modules=problem.plan(result.col_ind)))
