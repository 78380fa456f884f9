"""Every name in a project that stands for something, found from the model's annotations.

Checking, renaming, deleting and duplicating all use `map_references`, so none lists any fields.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import is_dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, TypeVar, Union, get_args, get_origin

from topsides_gui._model.annotations import Kind, ModuleId, Refers, field_types, file_key, is_record
from topsides_gui._model.project import Project

_Value = TypeVar("_Value")

KeyPath = tuple[str | int, ...]
"""The keys and row numbers that lead to a value, as the project file spells them."""


class Reference(NamedTuple):
    name: str
    kinds: tuple[Kind, ...]
    module: str | None  # whose items and types are meant
    path: KeyPath


Change = Callable[[Reference], str | None]


def map_references(value: _Value, change: Change, module: str | None = None) -> _Value | None:
    """A project, or a record from it, with each name replaced by what `change` returns for it.

    None deletes the name, and with it the smallest thing around it that can go: an optional value,
    an entry or a row. What does not change stays the same object. A row's own id counts as a name.
    """
    record: type = type(value)
    mapper = _mapper(record)
    scope = None if isinstance(value, Project) else module  # the plan's rules name no items
    result = mapper(value, change, scope, ()) if mapper else value
    return None if result is _DELETED else result


class Names:
    """The names that a project defines."""

    def __init__(self, project: Project) -> None:
        self._known: dict[tuple[Kind, str | None], Collection[str]] = {
            (Kind.ZONE, None): project.zone_by_id,
            (Kind.MODULE, None): project.module_by_id,
            (Kind.LANDMARK, None): project.landmark_by_id,
            (Kind.ALTERNATIVE, None): [each.name for each in project.alternatives],
        }
        for module in project.modules:
            self._known[Kind.ITEM, module.id] = module.item_by_id
            self._known[Kind.TYPE, module.id] = {item.type for item in module.equipment}

    def of(self, kind: Kind, module: str | None) -> Collection[str]:
        return self._known.get((kind, None)) or self._known.get((kind, module), ())

    def resolves(self, reference: Reference) -> bool:
        return any(reference.name in self.of(kind, reference.module) for kind in reference.kinds)


_DELETED: Any = object()
_Mapper = Callable[[Any, Change, str | None, KeyPath], Any]


@cache
def _mapper(annotation: Any) -> _Mapper | None:
    """None for a type that holds no names."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        refers = next((each for each in arguments if isinstance(each, Refers)), None)
        return _name_mapper(refers) if refers else _mapper(arguments[0])
    if is_record(annotation):
        return _record_mapper(annotation)
    if not any(map(_mapper, arguments)):
        return None
    if origin in (Union, UnionType):
        [present] = [each for each in arguments if each is not NoneType]
        return _optional_mapper(present)
    if origin is Mapping:
        return _mapping_mapper(*arguments)
    return _tuple_mapper(arguments[0], is_list=arguments[-1] is ...)


def _names_a_module(annotation: Any) -> bool:
    """Such a field or key says whose items the rest of its record or entry means."""
    return annotation in (ModuleId, ModuleId | None)


def _unchanged(value: Any, change: Change, module: str | None, path: KeyPath) -> Any:
    return value


def _name_mapper(refers: Refers) -> _Mapper:
    def map_name(name: str, change: Change, module: str | None, path: KeyPath) -> Any:
        kinds = (module is not None and refers.in_module) or refers.kinds
        changed = change(Reference(name, kinds, module, path))
        return _DELETED if changed is None else name if changed == name else changed

    return map_name


def _optional_mapper(present: Any) -> _Mapper:
    inner = _mapper(present) or _unchanged

    def map_optional(value: Any, change: Change, module: str | None, path: KeyPath) -> Any:
        changed = None if value is None else inner(value, change, module, path)
        return None if changed is _DELETED else changed

    return map_optional


def _tuple_mapper(element: Any, *, is_list: bool) -> _Mapper:
    inner = _mapper(element) or _unchanged

    def map_tuple(rows: tuple[Any, ...], change: Change, module: str | None, path: KeyPath) -> Any:
        changed = [inner(row, change, module, (*path, index)) for index, row in enumerate(rows)]
        if all(new is old for new, old in zip(changed, rows, strict=True)):
            return rows
        kept = tuple(row for row in changed if row is not _DELETED)
        return kept if is_list or len(kept) == len(rows) else _DELETED

    return map_tuple


def _mapping_mapper(key_type: Any, value_type: Any) -> _Mapper:
    of_key, of_value = _mapper(key_type) or _unchanged, _mapper(value_type) or _unchanged
    key_is_module = _names_a_module(key_type)

    def map_mapping(entries: Any, change: Change, module: str | None, path: KeyPath) -> Any:
        changed, same = {}, True
        for key, value in entries.items():
            place, scope = (*path, key), key if key_is_module else module
            new_key = of_key(key, change, module, place)
            new_value = of_value(value, change, scope, place)
            same = same and new_key is key and new_value is value
            if new_key is not _DELETED and new_value is not _DELETED:
                changed[new_key] = new_value
        return entries if same else changed

    return map_mapping


def _record_mapper(record: type) -> _Mapper | None:
    types = field_types(record)
    fields = [(name, file_key(name), m) for name, each in types.items() if (m := _mapper(each))]
    owner = next((name for name, each in types.items() if _names_a_module(each)), None)
    is_named_tuple = not is_dataclass(record)

    def map_record(value: Any, change: Change, module: str | None, path: KeyPath) -> Any:
        scope = getattr(value, owner) if owner else module
        changes = {}
        for index, (name, key, mapper) in enumerate(fields):
            old = getattr(value, name)
            new = mapper(old, change, scope, (*path, index if is_named_tuple else key))
            if new is not old:
                changes[name] = new
        if not changes:
            return value
        if any(new is _DELETED for new in changes.values()):
            return _DELETED
        return value._replace(**changes) if is_named_tuple else replace(value, **changes)

    return map_record if fields else None
