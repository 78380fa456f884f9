"""The unit of each column: the user's, its header's, a note's, or what its cells show."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from statistics import median
from typing import NamedTuple

from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.fields import Evidence
from topsides_gui._files.tables.mapping.labels import Label, squashed
from topsides_gui._files.tables.mapping.table_mapping import ColumnMapping
from topsides_gui._files.tables.mapping.vocabulary import SIDES, WEIGHTS
from topsides_gui._files.tables.measures import split_unit
from topsides_gui._files.tables.numbers import parse_number
from topsides_gui._files.tables.pipe_sizes import is_dn
from topsides_gui._files.tables.sheet import letter
from topsides_gui._files.tables.table import Column, Kind
from topsides_gui._files.tables.units import (
    INCHES,
    METRES,
    TONNES,
    TONNES_PER_HOUR,
    Basis,
    Unit,
    unit_called,
)

_SUBJECT = r"(?:dimension|dim|length|size|height|weight|masse?|measurement|flow|rate|unit|단위)s?"
_LEAD = r"all|the|and|overall|equipment|linear|dry|operating|list|notes?|\d+"
# A subject that another word narrows, as in "Nozzle sizes in inches", is not about the columns.
_STATEMENT = re.compile(rf"(?:^|[,:;(\[–-]|\b(?:{_LEAD})\b)\s*{_SUBJECT}\b(.*)")
_IN_BRACKETS = re.compile(r"[(\[]((?:mm|cm|ft|kg|lbs?)\b[^()\[\]]*)[)\]]")
_SENTENCE_END = re.compile(r"\.\s|[;\n]|\bexcept\b|\bunless\b|,(?=\s*\w+ (?:sizes?|dimensions?))")
_ALSO_WORDS = frozenset({"in", "st", "lt", "g", "kt", "'", '"'})
_LARGEST_INCHES = 60
_SAME_MAGNITUDE = 30  # about halfway from a unit to its thousandfold, as a ratio


class UnitProposal(NamedTuple):
    columns: tuple[ColumnMapping, ...]
    remarks: tuple[str, ...]
    questions: tuple[str, ...]


def propose_units(
    evidence: Evidence,
    kind: Kind,
    fields: Mapping[int, Column],
    chosen_fields: Iterable[int],
    chosen_units: Mapping[int, str],
    notes: Iterable[str],
) -> UnitProposal:
    noted, by_hand = _noted_units(notes), set(chosen_fields)
    has_unit_column = any(field.key == "unit" for field in fields.values())
    has_weight = any(field.key in ("weight", "total_weight") for field in fields.values())
    weight = None if has_weight else TABLES[kind].column.get("weight")
    columns, remarks, questions = [], [], []
    for at, label in enumerate(evidence.labels):
        field = fields.get(at)
        if field is None and weight and label.unit_for(weight) and at not in by_hand:
            advice = f"If it is the weight, choose it (--column weight={letter(at)})."
            remarks.append(
                f"No operating weight was read, but '{label.text}' has a unit of weight. {advice}"
            )
        if field is None or not field.unit:
            columns.append(ColumnMapping(label.text, field))
            continue
        if unit := unit_called(chosen_units.get(at, ""), field.unit):
            columns.append(ColumnMapping(label.text, field, unit, unit_chosen=True))
            continue
        if not label.text and field.key in SIDES:  # under a header that is merged over several
            label = next((each for each in reversed(evidence.labels[:at]) if each.text), label)
        stated, others = label.unit_for(field), noted.get(field.unit, [])
        unit = stated or next(iter(others), None) or _shown_by_cells(evidence, at, field)
        unit = unit or (None if has_unit_column else _unit_of_sibling(evidence, fields, at))
        puzzle = label.puzzle_for(kind, field)
        doubt = f"'{puzzle}' in '{label.text}' is no unit known for {field.header.lower()}"
        if not stated and len(others) > 1:
            puzzle, doubt = "notes", f"The notes name both {others[0].name} and {others[1].name}"
        has_own = has_unit_column or any(split_unit(text)[1] for text in evidence.cells[at])
        if why := _unusable_flow(label, field, unit, is_known=has_own or at in by_hand):
            remarks.append(f"Left out the flows in '{label.text}': {why}")
            field = unit = None
        elif puzzle and at in by_hand:
            remarks.append(f"{doubt}; it is read in {unit.name if unit else field.unit}.")
        elif puzzle:
            place = evidence.sheet.place(evidence.header[-1], at)
            questions.append(f"{place}: {doubt}. Choose its unit (--unit {field.key}=UNIT).")
        columns.append(ColumnMapping(evidence.labels[at].text, field, unit))
    return UnitProposal(tuple(columns), tuple(remarks), tuple(questions))


def _unusable_flow(label: Label, field: Column, unit: Unit | None, *, is_known: bool) -> str:
    """Lists give flows in too many units to assume one. Only our own bare Flow is in t/h."""
    if unit and unit.basis is Basis.STANDARD_VOLUME:
        return f"{unit.name} is a standard volume, which does not give the mass."
    if field.unit == TONNES_PER_HOUR and not (unit or is_known or squashed(label.text) == "flow"):
        return "their unit is not known. To read them, choose it (--unit flow=UNIT)."
    return ""


def _shown_by_cells(evidence: Evidence, at: int, field: Column) -> Unit | None:
    """Sizes such as 50, 150 and 300 are DN."""
    sizes = _numbers(evidence, at) if field.unit == INCHES else []
    only_dn = any(size > _LARGEST_INCHES or size in (15, 25, 50) for size in sizes)
    return unit_called("DN", INCHES) if only_dn and all(map(is_dn, sizes)) else None


def _unit_of_sibling(evidence: Evidence, fields: Mapping[int, Column], at: int) -> Unit | None:
    """Width beside Length (mm) is in mm too, if its numbers are about as large."""
    group = next((each for each in (SIDES, WEIGHTS) if fields[at].key in each), ())
    own = _numbers(evidence, at) if group else []
    for other, field in fields.items():
        unit = evidence.labels[other].unit_for(field) if own and field.key in group else None
        if unit and (theirs := _numbers(evidence, other)):
            low, high = sorted((median(own), median(theirs)))
            if high < _SAME_MAGNITUDE * low:
                return unit
    return None


def _numbers(evidence: Evidence, at: int) -> list[float]:
    numbers = []
    for text in evidence.cells[at]:
        with suppress(ValueError):
            numbers.append(parse_number(text))
    return numbers


def _noted_units(notes: Iterable[str]) -> dict[str, list[Unit]]:
    """From titles and footnotes such as 'All dimensions in mm' and 'Equipment list (mm, kg)'."""
    names: list[str] = []
    for note in notes:
        for sentence in _SENTENCE_END.split(note[:500].casefold()):
            statement = _STATEMENT.search(sentence.strip())
            for text in (statement[1] if statement else "", *_IN_BRACKETS.findall(sentence)):
                # A unit that follows a number is part of a figure: "Weights above 500 kg".
                words = re.split(r"[\s,:&=()\[\]]+", re.sub(r"\d\s*[a-z]+\b", "", text))
                for word in words:
                    is_flow = unit_called(word, TONNES_PER_HOUR)
                    names += [word] if is_flow else word.rstrip(".").split("/")
    found: dict[str, dict[object, Unit]] = {}
    for own_unit in (METRES, TONNES, TONNES_PER_HOUR):
        for name in names:
            if name not in _ALSO_WORDS and (unit := unit_called(name, own_unit)):
                found.setdefault(own_unit, {}).setdefault(unit.factor, unit)
    return {own_unit: list(units.values()) for own_unit, units in found.items()}
