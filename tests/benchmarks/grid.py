"""Recovers points on a grid from the rectilinear distances between them."""

import numpy as np


def grid_points(distances, steps):
    """Whole coordinates from 0, one for each step, or None if no points have these distances.

    `steps` holds the length of one step along each axis.
    """
    apart = ~np.eye(len(distances), dtype=bool)
    if (distances != distances.T).any() or distances[~apart].any() or (distances[apart] <= 0).any():
        return None
    steps = np.array(steps)
    places = {point: _around_origin(radius, steps) for point, radius in enumerate(distances[0])}
    found = _placed(places, distances, steps)
    if found is None:
        return None
    points = np.array([found[point] for point in range(len(distances))])
    return points - points.min(axis=0)


def _around_origin(radius, steps):
    """Every point of the grid at this distance from the origin."""
    spans = [np.arange(-(radius // step), radius // step + 1) for step in steps[1:]]
    others = np.stack(np.meshgrid(*spans), axis=-1).reshape(-1, len(spans))
    first, remainder = np.divmod(radius - np.abs(others) @ steps[1:], steps[0])
    half = np.column_stack([first, others])[(first >= 0) & (remainder == 0)]
    return np.unique(np.vstack([half, -half]), axis=0)


def _placed(places, distances, steps):
    """Backtracking over each point's possible places, the point with the fewest first."""
    if not places:
        return {}
    point = min(places, key=lambda each: len(places[each]))
    for place in places[point]:
        left = {
            other: options[np.abs(options - place) @ steps == distances[point, other]]
            for other, options in places.items()
            if other != point
        }
        if (rest := _placed(left, distances, steps)) is not None:
            return {point: place, **rest}
    return None
