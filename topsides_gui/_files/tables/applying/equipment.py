"""The rows of an equipment list as items: one for each tag, each with a length and a width."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from topsides_gui._files.tables.applying.records import Record
from topsides_gui._files.tables.applying.weights import settle_weights
from topsides_gui._files.tables.mapping.choices import Option
from topsides_gui._files.tables.mapping.kinds import missing_fields
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.measures import is_placeholder, without_annotations
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import row_numbers
from topsides_gui._files.tables.tags import expand_tag, lettered
from topsides_gui._model.equipment_class import EquipmentClass, classify
from topsides_gui._model.project import Item, Module, Project
from topsides_gui._model.quantities import MAX_ITEMS
from topsides_gui._model.wording import listed

_QUANTITY = re.compile(
    r"(\d{1,4})(?:[.,]0+)? ?(?:[a-z]{0,2} ?\+ ?(\d)(?:[.,]0+)? ?[a-z]{0,2}"
    r"|[x×*] ?[\d.,]+ ?%?|[a-z. ]{1,8})? ?(?:\(.*\))?",
    re.IGNORECASE,
)
_LETTERED = re.compile(r"\d[ -]?[A-Z]$")
_UPRIGHT = re.compile(r"\bvert(?:ical)?\b|scrubber", re.IGNORECASE)
_LYING = re.compile(r"\bhori?z(?:ontal)?\b", re.IGNORECASE)


def item_records(
    project: Project, mapping: TableMapping, records: Sequence[Record], log: Log
) -> list[Record]:
    ids = {record.values.get("id") or "" for record in records}
    known = ids & {item.id for module in project.modules for item in module.equipment}
    stems = Counter(tag[:-1] for tag in ids if _LETTERED.search(tag))
    # P-101A and P-101B may each have a row, with the quantity of both.
    single = {tag for tag in ids if _LETTERED.search(tag) and stems[tag[:-1]] > 1}
    single |= {tag for tag in known if len(expand_tag(tag)) > 1}  # the project's own P-101A/B
    tags = [_tags(mapping, record, single, log) for record in records]
    settle_weights(mapping, records, log)
    vessels: dict[str, list[int]] = defaultdict(list)
    for record in records:
        if reading := _settle_size(record.values):
            vessels[reading].append(record.row)
    for reading, rows in vessels.items():
        log.remark(mapping.sheet, reading.format(row_numbers(rows)))
    if split := [
        f"{listed(each, 4)} (row {record.row + 1})"
        for record, each in zip(records, tags, strict=True)
        if len(each) > 1
    ]:
        more = f", and {len(split) - 6} more" * (len(split) > 6)
        made = "; ".join(split[:6]) + more
        log.remark(mapping.sheet, f"Made several items of one row, all alike: {made}.")
    return [
        replace(record, values={**record.values, "id": tag})
        for record, each in zip(records, tags, strict=True)
        for tag in each
    ]


def with_sizes(
    mapping: TableMapping, groups: Sequence[tuple[Module, list[Record]]], log: Log
) -> None:
    """Take the new items that have no size yet out of their groups, and offer to skip them."""
    if missing_fields(mapping.kind, list(mapping.positions)):
        return  # the columns themselves are at fault
    lacking: list[tuple[Record, list[str]]] = []
    for module, records in groups:
        kept = []
        for record in records:
            values = record.values
            sides = [side for side in ("length", "width") if values.get(side) is None]
            if sides and record.sound and values.get("id") not in module.item_by_id:
                lacking.append((record, sides))
            else:
                kept.append(record)
        records[:] = kept
    names = [record.values.get("id") or record.values.get("name") or "It" for record, _ in lacking]
    faults = [
        (
            mapping.place(record.row, sides[0]),
            f"{name} has no {listed(sides).replace('and', 'or')}.",
        )
        for name, (record, sides) in zip(names, lacking, strict=True)
    ]
    if log.offer(mapping, Option.SKIP_INCOMPLETE, faults):
        rows = [record.row for record, _ in lacking]
        log.skip(mapping, rows, f"with no size yet: {listed(names, 30)}")


def _tags(mapping: TableMapping, record: Record, single: set[str], log: Log) -> list[Any]:
    """The items that a row stands for. Its `count` is set to the quantity that its total is for."""
    tag, text = record.values.get("id"), _quantity_text(record.values)
    if tag is None or tag in single or mapping.exported:
        return [tag]
    tags = expand_tag(tag)
    found = _QUANTITY.fullmatch(without_annotations(text)) if text else None
    count = int(found[1]) + int(found[2] or 0) if found else len(tags)
    cause = ""
    if text and not found and not is_placeholder(text) and text.casefold() not in ("lot", "set"):
        cause = f"'{text[:40]}' is not a quantity, such as 2, 2 x 100% or 1+1."
    elif not 0 < count <= MAX_ITEMS:
        cause = f"A quantity must be from 1 to {MAX_ITEMS}, not {count}."
    elif len(tags) not in (1, count) and count > 1:
        cause = f"'{tag}' names {len(tags)} items, but the quantity is {count}."
    if cause:
        key = "quantity" if "quantity" in mapping.positions else "duty"
        log.fault(mapping.place(record.row, key), cause)
        record.sound = False
        return [tag]
    record.values["count"] = count
    if count == 1 and len(tags) > 1:
        log.remark(mapping.sheet, f"'{tag}' stays one item, since its quantity is 1.")
    return [tag] if count == 1 else tags if len(tags) > 1 else lettered(tag, count)


def _quantity_text(values: dict[str, Any]) -> str | None:
    """The row's quantity, or else its duty and standby counts as one, such as 2+1."""
    total, duty, standby = (values.pop(key, None) for key in ("quantity", "duty", "standby"))
    counts = (text.replace("/", "+") for text in (duty, standby) if text)
    return total or "+".join(text for text in counts if not is_placeholder(text)) or None


def _settle_size(values: dict[str, Any]) -> str:
    """Turn a diameter and a length into a box. Returns the remark, with a gap for the rows."""
    diameter, tangent = values.pop("diameter", None), values.pop("tangent_length", None)
    orientation = (values.pop("orientation", None) or "").upper()[:1]
    length, width, height = (values.get(side) for side in ("length", "width", "height"))
    if tangent and not diameter:
        diameter, width = width, None  # a column of widths that holds diameters too
    if not diameter or (length and width):
        return ""
    if height and (length or width):
        values |= {"length": length or diameter, "width": width or diameter}
        return ""
    if not (tangent or length):  # its only other size is given as a height
        tangent, height, orientation = height, None, orientation or "V"
    if not (axis := tangent or length):
        return ""
    is_stated = orientation in ("H", "V")
    is_upright = orientation == "V" if is_stated else _stands(values)
    length, usual_height = (diameter, axis) if is_upright else (axis, diameter)
    values |= {"length": length, "width": diameter, "height": height or usual_height}
    posture = "upright" if is_upright else "lying down"
    assumed = "" if is_stated else " The list does not say which way they stand, so check that."
    return f"Sized {{}} by diameter and length, {posture}, with nothing for heads or legs.{assumed}"


def _stands(values: dict[str, Any]) -> bool:
    words = {key: values.get(key) or "" for key in ("id", "name", "type")}
    text = " ".join(words.values())
    item = Item(id=words["id"], name=words["name"], type=words["type"], length=1, width=1)
    is_tall = classify(item) in (EquipmentClass.COLUMN, EquipmentClass.TANK, EquipmentClass.FILTER)
    return not _LYING.search(text) and (is_tall or bool(_UPRIGHT.search(text)))
