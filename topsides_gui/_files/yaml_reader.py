"""YAML as plain dicts, lists and text, with the line of every value.

PyYAML's own loaders would turn the id `NO` into false, let a repeated key win in silence and
expand aliases without bound, so this builds the tree from the parser's events.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NoReturn

import yaml

from topsides_gui._model.integrity import MAX_FAULTS
from topsides_gui._model.references import KeyPath

MAX_DEPTH = 20
MAX_ROWS = 250_000
MAX_VALUES = 5_000_000
MAX_ALIASED_VALUES = 500_000

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})


class YamlError(Exception):
    def __init__(self, line: int, cause: str) -> None:
        self.line, self.cause = line, cause


class _Dict(dict[str, object]):
    __slots__ = ("lines",)
    lines: dict[str, int]


class _List(list[object]):
    __slots__ = ("lines",)
    lines: list[int]


class YamlTree:
    """One parsed document. `row_limits` bounds the lists under those keys as they are read."""

    def __init__(self, text: str, row_limits: Mapping[str, int]) -> None:
        self.repeated_keys: list[tuple[int, str]] = []
        self._row_limits = row_limits
        self._anchors: dict[str, tuple[object, int]] = {}
        self._values = self._aliased_values = 0
        self._ids: set[object] = set()
        self._nulls: list[tuple[_Dict, str]] = []
        self._events: Iterator[yaml.Event] = yaml.parse(text, Loader=_Loader)
        try:
            self.root = self._document()
        except yaml.MarkedYAMLError as error:
            raise _syntax_error(error) from error
        except yaml.reader.ReaderError as error:
            line = text.count("\n", 0, max(0, text.find(chr(error.character)))) + 1
            raise YamlError(line, "a control character is not allowed here") from error
        # `null` means "not set", unless something in the file has that very id.
        for mapping, key in self._nulls:
            if mapping[key] not in self._ids:
                del mapping[key]

    def has_key(self, key: str) -> bool:
        """Whether the top level names `key`, even with no value."""
        return isinstance(self.root, _Dict) and (key in self.root or key in self.root.lines)

    def line_of(self, path: KeyPath) -> int:
        """The line of a value, or of the nearest thing around it that exists."""
        node, line = self.root, 1
        for step in path:
            if isinstance(node, _Dict) and isinstance(step, str):
                line, node = node.lines.get(step, line), node.get(step)
            elif isinstance(node, _List) and isinstance(step, int) and step < len(node):
                line, node = node.lines[step], node[step]
        return line

    def _document(self) -> object:
        root = None
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                content = self._node(next(self._events), "", 0)
                if root is None:
                    root = content
                elif content != "":
                    _refuse(event, "a second YAML document starts here; a project is one")
        return root

    def _node(self, event: yaml.Event, key: str, depth: int) -> object:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        before = self._values
        self._values += 1
        node: object
        if isinstance(event, yaml.ScalarEvent):
            node = event.value
        elif depth > MAX_DEPTH:
            _refuse(event, f"values are nested deeper than the limit of {MAX_DEPTH}")
        elif self._values > MAX_VALUES:
            _refuse(event, f"the file holds more than the limit of {MAX_VALUES:,} values")
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self._list(key, depth + 1)
        else:
            node = self._dict(depth + 1)
        if anchor := getattr(event, "anchor", None):
            self._anchors[anchor] = node, self._values - before
        return node

    def _alias(self, event: yaml.AliasEvent) -> object:
        if event.anchor not in self._anchors:
            _refuse(event, f"the alias *{event.anchor} refers to nothing complete before it")
        node, size = self._anchors[event.anchor]
        self._values += size
        self._aliased_values += size
        if self._aliased_values > MAX_ALIASED_VALUES:
            _refuse(event, f"aliases expand past the limit of {MAX_ALIASED_VALUES:,} values")
        return node

    def _list(self, key: str, depth: int) -> _List:
        rows = _List()
        rows.lines = []
        limit = self._row_limits.get(key, MAX_ROWS)
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            if len(rows) == limit:
                _refuse(event, f"{key or 'the list'} has more rows than the limit of {limit:,}")
            rows.append(self._node(event, "", depth))
            rows.lines.append(_line(event))
        return rows

    def _dict(self, depth: int) -> _Dict:
        mapping = _Dict()
        merged: list[Any] = []
        mapping.lines = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            key = self._node(event, "", depth)
            if not isinstance(key, str):
                _refuse(event, "a key must be plain text")
            if len(mapping) == MAX_ROWS:
                _refuse(event, f"there are more keys here than the limit of {MAX_ROWS:,}")
            value_event = next(self._events)
            value = self._node(value_event, key, depth)
            if key == "<<" and _is_plain(event):
                merged += value if isinstance(value, list) else [value]
                if not all(isinstance(each, dict) for each in merged):
                    _refuse(event, "'<<' can only merge keys with values")
            elif key in mapping:
                cause = f"the key '{key}' is given twice (first on line {mapping.lines[key]})"
                self.repeated_keys.append((_line(event), cause))
                if len(self.repeated_keys) > MAX_FAULTS:
                    raise YamlError(*self.repeated_keys[0])
            else:
                mapping[key], mapping.lines[key] = value, _line(event)
                if key == "id" and value and isinstance(value, str):
                    self._ids.add(value)
                elif _is_plain(value_event) and value in _NULLS:
                    self._nulls.append((mapping, key))
        for source in merged:
            for key, value in source.items():
                mapping.setdefault(key, value)
        return mapping


def _is_plain(event: yaml.Event) -> bool:
    return isinstance(event, yaml.ScalarEvent) and not event.style


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def _refuse(event: yaml.Event, cause: str) -> NoReturn:
    raise YamlError(_line(event), cause)


def _syntax_error(error: yaml.MarkedYAMLError) -> YamlError:
    cause = f"this is not valid YAML: {error.problem}"
    if error.context and error.context_mark:
        cause += f" ({error.context} that starts on line {error.context_mark.line + 1})"
    return YamlError(error.problem_mark.line + 1 if error.problem_mark else 1, cause)
