"""What a search's result depends on, found from the model's annotations.

A result is stale once these differ. A field counts unless `Affects` says otherwise, so forgetting
to mark a new field cannot let a stale result through.
"""

from dataclasses import replace
from functools import cache
from typing import Any, get_args

from topsides_gui._model.annotations import Affects, Part, field_types, is_record
from topsides_gui._model.project import Project


def plan_inputs(project: Project) -> object:
    """Everything on which an assignment's figures and validity depend."""
    return _inputs(project, Part.PLAN)


def deck_inputs(project: Project, module_id: str) -> object:
    """Everything on which the figures and validity of one module's equipment depend."""
    modules = tuple(module for module in project.modules if module.id == module_id)
    links = (link for link in project.links if module_id in (link.source[0], link.target[0]))
    return _inputs(replace(project, modules=modules, links=tuple(links)), Part.DECKS)


def _inputs(value: Any, part: Part) -> object:
    kind: Any = type(value)
    if (fields := _fields_that_count(kind, part)) is not None:
        return tuple(_inputs(getattr(value, name), part) for name in fields)
    return tuple(_inputs(row, part) for row in value) if kind is tuple else value


@cache
def _fields_that_count(kind: Any, part: Part) -> tuple[str, ...] | None:
    """None for a value that counts as a whole."""
    if not is_record(kind) or hasattr(kind, "_fields"):
        return None
    return tuple(
        name
        for name, annotation in field_types(kind).items()
        if all(part in each.parts for each in get_args(annotation) if isinstance(each, Affects))
    )
