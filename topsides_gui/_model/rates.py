"""A line's three rates, derived from its size, flow and density. The formulas are ours."""

import math
from dataclasses import replace
from typing import NamedTuple, TypeVar

from topsides_gui._model.project import Line, Prices

_Line = TypeVar("_Line", bound=Line)

METRES_PER_INCH = 0.0254
DEFAULT_CONNECTION = 100.0
"""For a new pipe with neither size nor rates. One that cost nothing would not affect the layout."""

_GRAVITY = 9.81
_WATER_DENSITY = 1000.0


class Rates(NamedTuple):
    connection: float = 0.0
    horizontal: float = 0.0
    vertical: float = 0.0


def rates_of(line: Line) -> Rates:
    return Rates(line.connection, line.horizontal, line.vertical)


def derived_rates(line: Line, prices: Prices) -> Rates | None:
    """None for a line with no size."""
    if line.size is None:
        return None
    mass_flow = (line.flow or 0.0) / 3.6  # kg/s
    diameter = METRES_PER_INCH * line.size
    velocity = mass_flow / (line.density or _WATER_DENSITY) / (math.pi * diameter**2 / 4)
    vertical = mass_flow * _GRAVITY / prices.efficiency / 1000 * prices.energy * prices.hours
    head_loss = prices.friction * velocity**2 / (2 * _GRAVITY * diameter)  # for each metre
    return Rates(prices.inch_metre * line.size, vertical * head_loss, vertical)


def with_derived_rates(line: _Line, prices: Prices) -> _Line:
    """A line with no size is left as it is."""
    rates = derived_rates(line, prices)
    return line if rates is None else replace(line, **rates._asdict())


def has_derived_rates(line: Line, prices: Prices) -> bool:
    """Whether the rates are those that deriving gives, to the six digits that a table shows."""
    rates = derived_rates(line, prices)
    return rates is not None and all(
        math.isclose(*pair, rel_tol=1e-5) for pair in zip(rates, rates_of(line), strict=True)
    )


def with_rates_in_step(before: Line | None, after: _Line, prices: Prices) -> _Line:
    """A new or changed line, with its rates derived if it has none or if they were derived before.

    Rates that the user has typed, in this change or an earlier one, are kept.
    """
    if before is None:
        return after if any(rates_of(after)) else with_derived_rates(after, prices)
    same_data = (before.size, before.flow, before.density) == (
        after.size,
        after.flow,
        after.density,
    )
    if same_data or rates_of(before) != rates_of(after):
        return after
    follows = rates_of(before) in (Rates(), Rates(DEFAULT_CONNECTION))
    follows = follows or has_derived_rates(before, prices)
    return with_derived_rates(after, prices) if follows else after
