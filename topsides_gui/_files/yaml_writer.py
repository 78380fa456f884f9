"""Plain data as YAML that every reader, of version 1.1 or 1.2, takes the same way."""

import re
from typing import Any

import yaml

# Readers differ on what is a number, a date or a boolean; none doubts text that starts with
# a letter, apart from these words. A bare `y` stays bare, since it is the key of a coordinate.
_NEEDS_QUOTES = re.compile(r"[\W\d_]|(Y|(?i:n|yes|no|on|off|true|false|null))?$")
_TAG = "tag:yaml.org,2002:"


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: object) -> bool:
        return True


def dump_yaml(data: dict[str, Any]) -> str:
    text: str = yaml.dump(data, Dumper=_Dumper, allow_unicode=True, width=10_000)
    return text


def _text(dumper: yaml.SafeDumper, text: str) -> yaml.Node:
    style = '"' if not text.isprintable() else "'" if _NEEDS_QUOTES.match(text) else None
    return dumper.represent_scalar(f"{_TAG}str", text, style)


def _number(dumper: yaml.SafeDumper, value: float) -> yaml.Node:
    return dumper.represent_int(int(value)) if value.is_integer() else dumper.represent_float(value)


def _list(dumper: yaml.SafeDumper, rows: list[object]) -> yaml.Node:
    return dumper.represent_sequence(f"{_TAG}seq", rows, flow_style=_fits_a_line(rows))


def _dict(dumper: yaml.SafeDumper, row: dict[str, object]) -> yaml.Node:
    flow = _fits_a_line(row) and "version" not in row
    return dumper.represent_mapping(f"{_TAG}map", list(row.items()), flow_style=flow)


def _fits_a_line(value: object) -> bool:
    """A row of a table takes one line, short lists such as its allowed decks included."""
    if isinstance(value, list):
        return not any(isinstance(each, list | dict) for each in value)
    if isinstance(value, dict):
        return all(not isinstance(each, dict) and _fits_a_line(each) for each in value.values())
    return True


_Dumper.add_representer(str, _text)
_Dumper.add_representer(float, _number)
_Dumper.add_representer(list, _list)
_Dumper.add_representer(dict, _dict)
