"""Changing the prices, and the rates that are derived from them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar, get_args

from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.project import Link, Pipe, Prices, Project
from topsides_gui._model.quantities import Rate
from topsides_gui._model.rates import has_derived_rates, rates_of, with_derived_rates
from topsides_gui._model.routes import line_label
from topsides_gui._model.wording import counted, number

_Line = TypeVar("_Line", bound=Pipe | Link)
_HIGHEST_RATE = get_args(Rate)[1].le


def all_lines(project: Project) -> Iterator[tuple[str | None, Pipe | Link]]:
    """Every pipe with its module's id, and then every link with None."""
    for module in project.modules:
        yield from ((module.id, pipe) for pipe in module.pipes)
    yield from ((None, link) for link in project.links)


def with_prices(project: Project, prices: Prices, *, replace_typed: bool = False) -> Project:
    """Derive the rates at these prices. Typed rates are kept, unless `replace_typed`.

    A line with no size is left as it is.
    """

    def repriced(line: _Line) -> _Line:
        if replace_typed or not any(rates_of(line)) or has_derived_rates(line, project.prices):
            return require_valid_rates(with_derived_rates(line, prices))
        return line

    modules = (replace(each, pipes=tuple(map(repriced, each.pipes))) for each in project.modules)
    links = tuple(map(repriced, project.links))
    return replace(project, prices=prices, modules=tuple(modules), links=links)


def require_valid_rates(line: _Line) -> _Line:
    """Refuse a derived rate that a project file could not hold."""
    if max(rates_of(line)) > _HIGHEST_RATE:
        raise EditError(
            f"A rate of {line_label(line)} would be more than {number(_HIGHEST_RATE)}. "
            "Check its size, flow and density, and the prices."
        )
    return line


def describe_derivation(before: Project, after: Project) -> str:
    """How many lines get other rates, and how many cannot get any."""
    pairs = zip(all_lines(before), all_lines(after), strict=True)
    lines = [(old, new) for (_, old), (_, new) in pairs]
    sized = [(old, new) for old, new in lines if new.size is not None]
    if not sized:
        return "No pipe or link has a size, so there is nothing to derive."
    changed = sum(rates_of(old) != rates_of(new) for old, new in sized)
    text = f"New rates for {changed:,} of {counted(len(sized), 'line')} with a size."
    if unsized := len(lines) - len(sized):
        text += f" No change to {counted(unsized, 'line')} with no size."
    if no_flow := sum(
        new.flow is None and has_derived_rates(new, after.prices) for _, new in sized
    ):
        text += f" No pumping cost for {counted(no_flow, 'line')} with no flow."
    return text
