"""The kinds of value that a project holds, each with its valid range. Metres and tonnes."""

from typing import Annotated

from annotated_types import Interval, MinLen

TOLERANCE = 1e-6
"""Geometry is compared to this many metres, so touching is allowed."""

MAX_ZONES = 500
MAX_MODULES = 500
MAX_LANDMARKS = 500
MAX_ITEMS = 500  # in one module
MAX_DECKS = 20
MAX_PIPES = 50_000  # pipes and links together

# The upper bounds keep every sum finite and TOLERANCE well above rounding error.
Id = Annotated[str, MinLen(1)]
Coordinate = Annotated[float, Interval(ge=-1e6, le=1e6)]
Size = Annotated[float, Interval(ge=1e-3, le=1e6)]
Distance = Annotated[float, Interval(ge=0, le=1e6)]
Weight = Annotated[float, Interval(ge=0, le=1e9)]
Rate = Annotated[float, Interval(ge=0, le=1e15)]
Share = Annotated[float, Interval(ge=0, le=1)]
Efficiency = Annotated[float, Interval(ge=0.01, le=1)]
PipeSize = Annotated[float, Interval(ge=0.1, le=200)]  # nominal, in inches
Flow = Annotated[float, Interval(ge=0, le=1e7)]  # t/h
Density = Annotated[float, Interval(ge=0.01, le=1e5)]  # kg/m³
Score = Annotated[int, Interval(ge=0, le=3)]
DeckNumber = Annotated[int, Interval(ge=1, le=MAX_DECKS)]
