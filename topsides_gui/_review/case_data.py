"""Gaps in a case that would make an optimised layout meaningless. These need no layout."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from topsides_gui._model.project import Clearance, Line, Module, Prices, Project
from topsides_gui._model.queries import has_zone_stage
from topsides_gui._model.rates import DEFAULT_CONNECTION, rates_of, with_derived_rates
from topsides_gui._model.wording import counted, number
from topsides_gui._review.finding import Finding, Severity, Suggestion, module_rule
from topsides_gui._review.practice import Practice

_Line = TypeVar("_Line", bound=Line)

_SPACING = Clearance(x=1.0, y=1.0)
_RATES_TEXT = f"Rates from the sizes, or {number(DEFAULT_CONNECTION)} a metre where there is none"


def findings(project: Project, module: Module) -> Iterator[Finding]:
    if free := [pipe for pipe in module.pipes if _is_free(pipe)]:
        yield Finding(
            kind="free_pipes",
            severity=Severity.SERIOUS,
            module=module.id,
            ids=tuple({end: 0 for pipe in free for end in (pipe.source, pipe.target)}),
            message=_cost_nothing(len(free), "pipe"),
            fix=_rates_rule(project, module),
        )
    if _lacks_spacing(module):
        yield Finding(
            kind="no_spacing",
            severity=Severity.SERIOUS,
            module=module.id,
            message="There is no spacing, so items may touch.",
            fix=_spacing_rule(module),
        )
    is_linked = any(module.id in (link.source[0], link.target[0]) for link in project.links)
    if len(module.equipment) > 1 and not (module.pipes or is_linked):
        yield Finding(
            kind="nothing_to_minimise",
            severity=Severity.SERIOUS,
            module=module.id,
            message="There are no pipes, so nothing tells the search where an item is best placed.",
        )


def suggestions(project: Project, module: Module, practice: Practice) -> Iterator[Suggestion]:
    if any(map(_is_free, module.pipes)):
        yield _rates_rule(project, module)
    if _lacks_spacing(module):
        yield _spacing_rule(module)


def plan_findings(project: Project) -> Iterator[Finding]:
    if free := [link for link in project.links if _is_free(link)]:
        yield Finding(
            kind="free_pipes",
            severity=Severity.SERIOUS,
            ids=tuple({end.module: 0 for link in free for end in (link.source, link.target)}),
            message=_cost_nothing(len(free), "link"),
            fix=Suggestion(
                _RATES_TEXT, lambda now: replace(now, links=_priced(now.links, now.prices))
            ),
        )
    has_a_cost = project.links or any(row.value for row in project.closeness)
    if has_zone_stage(project) and len(project.modules) > 1 and not has_a_cost:
        yield Finding(
            kind="nothing_to_minimise",
            severity=Severity.SERIOUS,
            message="There is no closeness and no link, so nothing draws related modules together.",
        )


def _is_free(line: Line) -> bool:
    return not any(rates_of(line))


def _lacks_spacing(module: Module) -> bool:
    return len(module.equipment) > 1 and module.spacing == Clearance()


def _cost_nothing(count: int, noun: str) -> str:
    verb, pronoun = ("costs", "it") if count == 1 else ("cost", "them")
    return f"{counted(count, noun)} {verb} nothing, so the search ignores {pronoun}."


def _priced(lines: tuple[_Line, ...], prices: Prices) -> tuple[_Line, ...]:
    return tuple(
        with_derived_rates(replace(line, connection=DEFAULT_CONNECTION), prices)
        if _is_free(line)
        else line
        for line in lines
    )


def _rates_rule(project: Project, module: Module) -> Suggestion:
    prices = project.prices
    return module_rule(
        _RATES_TEXT, module.id, lambda now: replace(now, pipes=_priced(now.pipes, prices))
    )


def _spacing_rule(module: Module) -> Suggestion:
    text = f"{number(_SPACING.x)} m between items"
    return module_rule(text, module.id, lambda now: replace(now, spacing=_SPACING))
