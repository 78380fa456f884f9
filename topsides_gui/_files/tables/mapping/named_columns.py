"""The fields and units that the user has given to columns: now, or for the last revision."""

from collections.abc import Mapping

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.choices import Choices, Corrections
from topsides_gui._files.tables.mapping.fields import Evidence
from topsides_gui._files.tables.mapping.headers import is_called
from topsides_gui._files.tables.mapping.labels import field_called, matches, squashed
from topsides_gui._files.tables.mapping.vocabulary import SIDES, WEIGHTS, fields_of
from topsides_gui._files.tables.sheet import letter, quoted
from topsides_gui._files.tables.table import Column, Kind
from topsides_gui._files.tables.units import COMMON_UNITS, unit_called
from topsides_gui._model.saved_imports import SavedImport
from topsides_gui._model.wording import listed, suggestion


def chosen_fields(
    evidence: Evidence,
    kind: Kind,
    choices: Choices,
    given: Corrections,
    saved: SavedImport | None,
    *,
    strict: bool,
) -> dict[int, str]:
    """Keys by column; an empty one ignores it. If `strict`, a name that fits nothing is refused."""
    flagged: dict[int, str] = {}
    for name, header in choices.headers.items():
        try:
            field = _field(evidence, kind, name)
            if header:
                flagged[_column(evidence, header)] = field.key
            else:
                keys = WEIGHTS if field.key == "weight" else (field.key,)
                for at, label in enumerate(evidence.labels):
                    if any(each.key in keys for each in matches(label, kind)):
                        flagged.setdefault(at, "")
        except ProjectError:
            if strict:
                raise
    chosen: dict[int, str] = {}
    for layer in (_saved_columns(evidence, saved, "field"), flagged, given.fields):
        taken = set(layer.values()) - {"unit"}
        chosen = {at: "" if key in taken else key for at, key in chosen.items()} | dict(layer)
    return {at: key for at, key in chosen.items() if at < len(evidence.labels)}


def chosen_units(
    evidence: Evidence,
    kind: Kind,
    fields: Mapping[int, Column],
    choices: Choices,
    given: Corrections,
    saved: SavedImport | None,
) -> dict[int, str]:
    """By column. One for length holds for the other sides too, unless they state their own."""
    units = _saved_columns(evidence, saved, "unit")
    for name, unit in choices.units.items():
        field = _field(evidence, kind, name)
        if not unit_called(unit, field.unit):
            known = listed(COMMON_UNITS.get(field.unit, ()), 12)
            raise ProjectError(f"'{unit}' is no unit of {field.key}; the usual ones are {known}.")
        family = next((each for each in (WEIGHTS, SIDES) if field.key in each), ())
        units |= {at: unit for at, each in fields.items() if each is field}
        for at, each in fields.items():
            if each.key in family and not evidence.labels[at].unit_for(each):
                units[at] = units.get(at) or unit
    return units | dict(given.units)


def _saved_columns(evidence: Evidence, saved: SavedImport | None, part: str) -> dict[int, str]:
    """Of two columns with one header, the first is matched with the first that was saved."""
    waiting = list(saved.columns if saved else ())
    found = {}
    for at, label in enumerate(evidence.labels):
        if column := next((each for each in waiting if each.header == label.text), None):
            waiting.remove(column)
            found[at] = getattr(column, part)
    return found


def _field(evidence: Evidence, kind: Kind, name: str) -> Column:
    if field := field_called(name, kind):
        return field
    keys = [each.key for each in fields_of(kind)]
    hint = suggestion(name, keys) or f"; the fields are {listed(keys, 40)}."
    table = TABLES[kind].title.lower()
    raise ProjectError(f"{evidence.sheet.place()}: A table of {table} has no field '{name}'{hint}")


def _column(evidence: Evidence, header: str) -> int:
    """The column with exactly this header, or else with this letter, or else a header like it."""
    labels = evidence.labels
    for found in (
        [at for at, label in enumerate(labels) if label.text == header],
        [at for at in range(len(labels)) if letter(at) == header],
        [at for at, label in enumerate(labels) if squashed(label.text) == squashed(header) != ""],
        [at for at, label in enumerate(labels) if is_called(label, header)],
    ):
        if found:
            return found[0]
    texts = [label.text for label in labels if label.text]
    hint = suggestion(header, texts) or f"; the headers are {quoted(texts, 30)}."
    raise ProjectError(f"{evidence.sheet.place()}: No header is '{header}'{hint}")
