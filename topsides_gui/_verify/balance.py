"""Limits on the plan's centre of gravity: across the ship (TCG) and along it (LCG)."""

from collections.abc import Iterator, Mapping

from topsides_gui._model.figures import centre_of_gravity
from topsides_gui._model.project import Assignment, Bounds, Project, Zone
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.wording import metres, off_centre
from topsides_gui._verify.violation import Violation


def balance(project: Project, assignment: Assignment) -> Iterator[Violation]:
    if not _is_limited(project) or (centre := centre_of_gravity(project, assignment)) is None:
        return
    if project.max_tcg is not None and (excess := abs(centre.y) - project.max_tcg) > TOLERANCE:
        message = (
            f"The TCG is {off_centre(centre.y)}, {metres(excess)} over its cap of "
            f"{metres(project.max_tcg)}."
        )
        yield Violation(rule="max_tcg", amount=excess, message=message)
    for excess, side, limit in _outside(project.lcg, centre.x, centre.x):
        message = (
            f"The LCG is at {metres(centre.x)}, {metres(excess)} {side} of its limit of "
            f"{metres(limit)}."
        )
        yield Violation(rule="lcg", amount=excess, message=message)


def impossible_balance(project: Project, zones: Mapping[str, list[Zone]]) -> Iterator[Violation]:
    if not _is_limited(project):
        return
    if project.max_tcg is not None:
        starboard_most, port_most = _reach(project, zones, "y")
        least = max(starboard_most, -port_most)
        if (excess := least - project.max_tcg) > TOLERANCE:
            message = (
                f"The TCG cannot come below {metres(least)}, and its cap is "
                f"{metres(project.max_tcg)}."
            )
            yield Violation(rule="max_tcg", amount=excess, message=message)
    for excess, side, limit in _outside(project.lcg, *_reach(project, zones, "x")):
        message = (
            f"In any zones, the LCG is at least {metres(excess)} {side} of its limit of "
            f"{metres(limit)}."
        )
        yield Violation(rule="lcg", amount=excess, message=message)


def _is_limited(project: Project) -> bool:
    has_limits = project.max_tcg is not None or project.lcg != Bounds()
    return has_limits and any(module.weight for module in project.modules)


def _outside(window: Bounds, low: float, high: float) -> Iterator[tuple[float, str, float]]:
    """How far all of `low` to `high` lies outside the window, on which side, and that limit."""
    if window.min is not None and window.min - high > TOLERANCE:
        yield window.min - high, "aft", window.min
    if window.max is not None and low - window.max > TOLERANCE:
        yield low - window.max, "forward", window.max


def _reach(project: Project, zones: Mapping[str, list[Zone]], axis: str) -> tuple[float, float]:
    """Bounds on the centre of gravity along an axis, in any assignment.

    Each is the tighter of two: every module in the farthest zone open to it, as if zones could be
    shared; and the heaviest modules in the farthest zones, as if all were open.
    """
    weights = sorted((module.weight for module in project.modules), reverse=True)

    def least(sign: int) -> float:
        shared = sum(
            module.weight * min(sign * getattr(zone, axis) for zone in zones[module.id])
            for module in project.modules
        )
        places = sorted(sign * getattr(zone, axis) for zone in project.zones)
        in_order = sum(weight * place for weight, place in zip(weights, places, strict=False))
        return float(max(shared, in_order) / sum(weights))

    return least(1), -least(-1)
