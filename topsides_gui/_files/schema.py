"""Plain data to model values and back, driven by the model's own annotations."""

from collections.abc import Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from functools import cache
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, get_args

import numpy as np
from pydantic import ConfigDict, TypeAdapter, ValidationError

from topsides_gui._files.errors import ProjectError
from topsides_gui._model.annotations import field_types, file_key
from topsides_gui._model.integrity import MAX_FAULTS, Fault, find_faults
from topsides_gui._model.project import Placement, Project
from topsides_gui._model.references import KeyPath
from topsides_gui._model.wording import listed, number, suggestion

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails

_OF_NUMBERS = ("float_", "int_", "finite_", "greater_", "less_")  # pydantic's kinds of error
_NEEDED_NUMBERS = ("x", "y", "length", "width", "height", "count", "deck")


def to_data(value: object) -> Any:
    """Dicts, lists and Python's own scalars. Fields at their default are left out."""
    if is_dataclass(value):
        return {
            file_key(field.name): to_data(content)
            for field in fields(value)
            if (content := getattr(value, field.name)) != _default(field)
            or (isinstance(value, Placement) and field.name == "rotated")
        }
    if isinstance(value, str):
        return str(value)
    if isinstance(value, Mapping):
        return {to_data(key): to_data(content) for key, content in value.items()}
    if isinstance(value, tuple | list):
        return [to_data(row) for row in value]
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    return value


def from_data(data: object) -> Project | list[Fault]:
    """The project that the data describe, or what is wrong with them."""
    try:
        project: Project = _adapter(Project).validate_python([data])[0]
    except ValidationError as error:
        errors = error.errors(include_url=False)[:MAX_FAULTS]
        return [*map(_fault, errors), *_faults_behind(errors, data)][:MAX_FAULTS]
    return find_faults(project) or project


def validated(project: Project) -> Project:
    """A project built in code, held to all that a file is held to."""
    data = to_data(project)
    result = from_data(data)
    if isinstance(result, list):
        raise ProjectError(describe(fault, data) for fault in result)
    return result


def field_value(owner: type, name: str, value: object) -> Any:
    """`value` as the field `name` of a model class takes it, or a ValueError with the reason."""
    try:
        return _adapter(field_types(owner)[name]).validate_python([value])[0]
    except ValidationError as error:
        raise ValueError(_cause(error.errors()[0])) from None


def describe(fault: Fault, data: object) -> str:
    """The place, with rows named by their ids, and the cause: `modules[SEP].weight: ...`."""
    place = ""
    for step in fault.path:
        if isinstance(step, int):
            data = data[step] if isinstance(data, list) and step < len(data) else None
            row_id = data.get("id") if isinstance(data, dict) else None
            place += f"[{_brief(row_id) if isinstance(row_id, str) and row_id else step + 1}]"
        else:
            data = data.get(step) if isinstance(data, dict) else None
            place += f".{_brief(step)}"
    return f"{place.removeprefix('.')}: {fault.cause}" if place else fault.cause


def _faults_behind(errors: "list[ErrorDetails]", data: object) -> list[Fault]:
    """Bad ids and references, found in a copy with each bad number and stray key patched."""
    for error in errors:
        kind, path = error["type"], error["loc"][1:]
        if kind == "unexpected_keyword_argument" and isinstance(error["input"], str):
            data = _patched(data, path, None)
        elif kind.startswith(_OF_NUMBERS) or (kind == "missing" and path[-1] in _NEEDED_NUMBERS):
            data = _patched(data, path, 1)
        else:
            return []  # a lost id or list would make good references look bad
    try:
        return find_faults(_adapter(Project).validate_python([data])[0])
    except ValidationError:
        return []


def _patched(data: Any, path: KeyPath, value: int | None) -> Any:
    """A copy with `value` at `path`, or with nothing there."""
    step, *rest = path
    copy: Any = dict(data) if isinstance(data, dict) else list(data)
    if rest:
        copy[step] = _patched(data[step], tuple(rest), value)
    elif value is None:
        copy.pop(step, None)
    else:
        copy[step] = value
    return copy


@cache
def _adapter(annotation: Any) -> TypeAdapter[Any]:
    # pydantic applies a configuration to plain dataclasses only from a type around them.
    config = ConfigDict(extra="forbid", allow_inf_nan=False, alias_generator=file_key)
    return TypeAdapter(list[annotation], config=config)


def _default(field: Field[Any]) -> object:
    return field.default if field.default_factory is MISSING else field.default_factory()


def _fault(error: "ErrorDetails") -> Fault:
    path = error["loc"][1:]
    if error["type"] == "unexpected_keyword_argument":
        key, known = str(path[-1]), _keys_at(path[:-1])
        hint = suggestion(key, known) or (
            f"; the keys here are {listed(known, 20)}" if known else ""
        )
        return Fault(path, f"unknown key '{_brief(key)}'{hint}")
    if error["type"].startswith("missing") and isinstance(error["input"], list):
        return Fault(path[:-1], "has too few values")
    return Fault(path, _cause(error))


def _keys_at(path: KeyPath) -> list[str]:
    owner: Any = Project
    for step in path:
        # Row numbers and ids are passed over: `_record_in` looks through lists and mappings.
        for field in fields(owner):
            if file_key(field.name) == step:
                owner = _record_in(field_types(owner)[field.name]) or owner
                break
    return [file_key(field.name) for field in fields(owner)]


def _record_in(annotation: Any) -> Any:
    if isinstance(annotation, type) and is_dataclass(annotation):
        return annotation
    return next(filter(None, map(_record_in, get_args(annotation))), None)


_REQUIREMENTS = {
    "float": "a number",
    "finite": "a finite number",
    "int": "a whole number",
    "bool": "true or false",
    "string": "text",
    "tuple": "a list",
    "arguments": "a list",
    "named": "a list",
    "dict": "keys with values",
    "mapping": "keys with values",
    "dataclass": "keys with values",
}


def _cause(error: "ErrorDetails") -> str:
    kind, value, context = error["type"], error["input"], error.get("ctx", {})
    if kind.startswith("missing"):
        return "is required"
    if kind in ("string_too_short", "too_short"):
        return "cannot be empty"
    if kind in ("too_long", "unexpected_positional_argument"):
        return "has too many values"
    if kind == "literal_error":
        requirement = context["expected"]
    elif "ge" in context:
        requirement = f"at least {number(context['ge'], 3)}"
    elif "le" in context:
        requirement = f"at most {number(context['le'], 3)}"
    elif (requirement := _REQUIREMENTS.get(kind.split("_")[0], "")) == "":
        return error["msg"]
    if isinstance(value, list | dict):
        found = "a list" if isinstance(value, list) else "keys with values"
    else:
        found = f"'{_brief(value)}'" if isinstance(value, str) else _brief(str(value))
    return f"must be {requirement}, not {found}"


def _brief(text: str) -> str:
    return text if len(text) <= 40 else f"{text[:39]}…"
