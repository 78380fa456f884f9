"""The rates of pipes and links, as their size, flow and density are entered in a table."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from topsides_gui._model.edits.prices import require_valid_rates
from topsides_gui._model.project import Link, Pipe, Prices
from topsides_gui._model.rates import (
    DEFAULT_CONNECTION,
    Rates,
    has_derived_rates,
    rates_of,
    with_derived_rates,
    with_rates_in_step,
)
from topsides_gui._model.routes import line_label
from topsides_gui._model.wording import listed, number


def with_entered_rates(
    before: Pipe | Link | None, after: Pipe | Link, entered: Mapping[str, Any], prices: Prices
) -> Pipe | Link:
    """`entered` holds the cells that made `after`, by key. A number typed as a rate is kept."""
    rates = [entered[key] for key in Rates._fields if key in entered]
    if any(rate is not None for rate in rates):
        line = after if before is None else with_rates_in_step(before, after, prices)
    elif before is None:
        line = with_derived_rates(replace(after, connection=DEFAULT_CONNECTION), prices)
    elif rates and not any(rates_of(after)):  # its rates were cleared
        line = with_derived_rates(after, prices)
    else:
        line = with_rates_in_step(before, after, prices)
    return require_valid_rates(line)


def rate_remarks(before: Sequence[Any], after: Sequence[Any], prices: Prices) -> list[str]:
    """What an edit did about the rates. It added rows only at the end, and deleted none."""
    derived, kept, defaulted = [], [], []
    for old, new in zip_longest(before, after):
        if not isinstance(new, Pipe | Link) or old is new:
            continue
        if has_derived_rates(new, prices):
            if old is None or rates_of(old) != rates_of(new):
                derived.append(line_label(new))
        elif old is None:
            if rates_of(new) == Rates(DEFAULT_CONNECTION):
                defaulted.append(line_label(new))
        elif new.size is not None and _line_data(old) != _line_data(new):
            kept.append(line_label(new))
    remarks = []
    if derived:
        remarks.append(f"Derived the rates of {listed(derived, 3)} from size and flow.")
    if kept:
        remarks.append(f"Kept the typed rates of {listed(kept, 3)}. Clear them to derive them.")
    if defaulted:
        cost = number(DEFAULT_CONNECTION)
        remarks.append(f"The connection rate of {listed(defaulted, 3)} starts at {cost} per m.")
    return remarks


def _line_data(line: Pipe | Link) -> tuple[float | None, ...]:
    return line.size, line.flow, line.density
