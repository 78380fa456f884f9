"""Giving the copy of a module, a landmark or an item the rules of its original."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar, get_args, get_origin

from topsides_gui._model.annotations import Kind, field_types, is_record
from topsides_gui._model.edits.renaming import renamed
from topsides_gui._model.project import Line, Module, Project
from topsides_gui._model.references import Reference, map_references

_Holder = TypeVar("_Holder", Project, Module)

_NO_RULES = ("front", "alternatives", "dismissed", "imports")


def with_rules_copied(holder: _Holder, kind: Kind, copies: Mapping[str, str]) -> _Holder:
    """Repeat, for each copy, the rows of a project or a module that name its original.

    A pair is repeated if it names any original. A pipe, a link or a bank joins its members, so it
    is repeated only if all of them were copied.
    """
    module_id = holder.id if isinstance(holder, Module) else None
    changes: dict[str, Any] = {}
    for field in _lists_of_rules(type(holder)):
        rows = list(getattr(holder, field))
        joints = [row for row in rows if isinstance(row, Line) or type(row) is tuple]
        if joints:
            rows += _copied_joints(joints, kind, copies, module_id)
        else:
            for original, copy in copies.items():
                repeated = [renamed(row, kind, {original: copy}, module_id) for row in rows]
                rows += [new for new, old in zip(repeated, rows, strict=True) if new is not old]
        changes[field] = tuple(rows)
    return replace(holder, **changes)


def _lists_of_rules(holder: type) -> Iterator[str]:
    """The lists whose rows name other things, rather than being things with a name themselves."""
    for field, annotation in field_types(holder).items():
        plain = annotation.__origin__ if hasattr(annotation, "__metadata__") else annotation
        if get_origin(plain) is tuple and field not in _NO_RULES:
            row = get_args(plain)[0]
            if not is_record(row) or issubclass(row, Line) or "id" not in field_types(row):
                yield field


def _copied_joints(
    rows: list[Any], kind: Kind, copies: Mapping[str, str], module_id: str | None
) -> Iterator[Any]:
    def copy_of(reference: Reference) -> str | None:
        return copies.get(reference.name) if kind in reference.kinds else reference.name

    for row in rows:
        if not isinstance(row, Line):
            if copies.keys() >= set(row):
                yield tuple(copies[name] for name in row)
        elif (copy := map_references(row, copy_of, module_id)) not in (None, row):
            yield replace(copy, id=None)
