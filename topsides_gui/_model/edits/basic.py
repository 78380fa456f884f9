"""The steps that other edits are made of."""

from collections.abc import Container
from dataclasses import replace
from itertools import count

from topsides_gui._model.project import Assignment, Module, Placements, Project


class EditError(ValueError):
    """An edit is refused. The message tells the user why."""


def with_module(project: Project, module: Module) -> Project:
    """Replace the module that has this one's id."""
    modules = tuple(module if each.id == module.id else each for each in project.modules)
    return replace(project, modules=modules)


def with_assignment(project: Project, assignment: Assignment) -> Project:
    return replace(project, layout=replace(project.layout, modules=assignment))


def with_placements(project: Project, module_id: str, placements: Placements) -> Project:
    equipment = {**project.layout.equipment, module_id: placements}
    if not placements:
        del equipment[module_id]
    return replace(project, layout=replace(project.layout, equipment=equipment))


def fresh_id(wanted: str, taken: Container[str]) -> str:
    """`wanted` if it is free, or else the next free one in its series: P-101 gives P-102."""
    if wanted not in taken:
        return wanted
    stem = wanted.rstrip("0123456789")
    digits = wanted[len(stem) :]
    if not 0 < len(digits) < 10:
        stem, digits = f"{wanted}-", "1"
    series = (f"{stem}{serial:0{len(digits)}}" for serial in count(int(digits) + 1))
    return next(candidate for candidate in series if candidate not in taken)
