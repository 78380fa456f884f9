"""Keeping layouts under a name."""

from dataclasses import replace

from topsides_gui._model.annotations import Kind
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.renaming import renamed
from topsides_gui._model.project import Alternative, Layout, Project


def as_alternative(name: str, layout: Layout) -> Alternative:
    return Alternative(name=name, modules=layout.modules, equipment=layout.equipment)


def keep_layout(project: Project, name: str, layout: Layout) -> Project:
    _require_free(project, name)
    return replace(project, alternatives=(*project.alternatives, as_alternative(name, layout)))


def rename_alternative(project: Project, old: str, new: str) -> Project:
    if new != old:
        _require_free(project, new)
    return renamed(project, Kind.ALTERNATIVE, {old: new})


def delete_alternative(project: Project, name: str) -> Project:
    return replace(
        project,
        alternatives=tuple(each for each in project.alternatives if each.name != name),
        baseline=None if project.baseline == name else project.baseline,
    )


def _require_free(project: Project, name: str) -> None:
    if not name:
        raise EditError("An alternative needs a name.")
    if any(each.name == name for each in project.alternatives):
        raise EditError(f"There is already an alternative named '{name}'.")
