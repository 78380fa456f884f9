"""How well a table suits each kind, by its headers and by what its cells name."""

import re
from collections.abc import Mapping, Sequence

from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.fields import Evidence, share
from topsides_gui._files.tables.mapping.labels import squashed
from topsides_gui._files.tables.mapping.module_names import MODULE_CODE
from topsides_gui._files.tables.mapping.vocabulary import LINE_KINDS, SIDES, naming_fields
from topsides_gui._files.tables.sheet import Sheet
from topsides_gui._files.tables.table import Column, Kind, Refers
from topsides_gui._files.tables.tags import looks_like_tag
from topsides_gui._model.project import Project

CLOSE = 0.5
"""Two kinds whose merits differ by less than this are put to the user."""

_EQUIPMENT_TAG = re.compile(r"(?:\w{1,4}[- ])*\d{0,3}[A-Z]{1,3}[-_ ]?\d{3,}.*")
_LOOK_ALIKE_KINDS = (Kind.KEEP_OUT, Kind.LANDMARKS, Kind.BANKS)  # their columns are others' too


def is_named_for(sheet: Sheet, kind: Kind) -> bool:
    name = squashed(sheet.name)
    if kind is Kind.MODULES:  # "Module M10" holds one module's equipment
        return bool(re.search(r"modules|module(?:list|weights?)|^module$", name))
    return squashed(TABLES[kind].title).removesuffix("s").removesuffix("area") in name


def missing_fields(kind: Kind, keys: Sequence[str]) -> list[Column]:
    """Those that a new row needs, and that no column gives."""
    given = set(keys)
    if "dimensions" in given or ("diameter" in given and len(given.intersection(SIDES)) > 1):
        given |= {"length", "width"}
    required = (each for each in TABLES[kind].required if not each.key.endswith(".module"))
    return [each for each in required if each.key not in given]


def _is_update(evidence: Evidence, kind: Kind, fields: Mapping[int, Column], case: Project) -> bool:
    """Whether its ids are in the project, so that it needs only the columns that change."""
    ids = {getattr(row, "id", None) for _, row in TABLES[kind].all_rows(case)}
    columns = (evidence.cells[at] for at, field in fields.items() if field.key == "id")
    return any(text.strip() in ids for cells in columns for text in cells)


def kind_merits(
    evidence: Evidence,
    fields: Mapping[Kind, Mapping[int, Column]],
    project: Project,
    *,
    for_module: bool,
) -> dict[Kind, float]:
    """Of each kind that it may be. A table for one module is not a table of modules."""
    merits, sheet = {}, evidence.sheet
    for kind, table in TABLES.items():
        is_titled = not sheet.delimiter and sheet.name == table.title
        is_misplaced = for_module and not (table.in_module or kind is Kind.LINKS or is_titled)
        if kind is Kind.MODULES and (is_misplaced or _lists_contents_of_modules(evidence, fields)):
            continue
        if (points := _merit(evidence, kind, fields[kind], project)) is not None:
            merits[kind] = points - 3 * is_misplaced
    return merits


def _merit(
    evidence: Evidence, kind: Kind, fields: Mapping[int, Column], project: Project
) -> float | None:
    """One for each column that it reads, with more or less for what the cells show.

    None if its rows could be neither new nor matched to old ones.
    """
    at = {field.key: column for column, field in fields.items()}
    updates = _is_update(evidence, kind, fields, project)
    if not fields or not (updates or at.keys() >= {*naming_fields(kind)}):
        return None
    if kind is Kind.MODULES and not updates and not _shows_modules(evidence, at):
        return None
    missing = [] if updates else missing_fields(kind, list(at))
    points = len(fields) + 2 * is_named_for(evidence.sheet, kind) + 2 * updates - 0.7 * len(missing)
    if kind in _LOOK_ALIKE_KINDS and not updates and not is_named_for(evidence.sheet, kind):
        points -= 3
    if kind is Kind.SEPARATIONS and not at.keys() & {"distance", "within"}:
        points -= 1
    if "id" in at and kind not in LINE_KINDS:
        points += _merit_of_ids(kind, evidence.labels[at["id"]].text, evidence.cells[at["id"]])
    if kind is Kind.MODULES and "weight" in at and "id" in at:
        unit = evidence.labels[at["weight"]].unit_for(fields[at["weight"]])
        if unit is None or unit.factor == 1:
            points += 2 * _are_module_weights(
                *(evidence.cells[at[key]] for key in ("id", "weight"))
            )
    ends = [field for field in fields.values() if field.needed and field.key != "module"]
    for field in (each for each in ends if each.refers):
        points += _merit_of_references(field, evidence.cells[at[field.key]], project)
    return points


def _shows_modules(evidence: Evidence, at: Mapping[str, int]) -> bool:
    """A module needs only an id, which any list has, so something else must point to modules."""
    return (
        bool(at.keys() - {"id", "name", "notes", "status", "unit", "system"})
        or sum(bool(label.text) for label in evidence.labels) <= len(at)
        or is_named_for(evidence.sheet, Kind.MODULES)
        or any("module" in words for _, words in evidence.labels[at["id"]].readings)
        or share([*map(MODULE_CODE.fullmatch, evidence.cells[at["id"]])]) > 0.5
    )


def _lists_contents_of_modules(
    evidence: Evidence, fields: Mapping[Kind, Mapping[int, Column]]
) -> bool:
    """Whether what looks like the modules' ids just says where each item or line is."""
    ids = [at for at, field in fields.get(Kind.MODULES, {}).items() if field.key == "id"]
    for kind, own in fields.items():
        at = {field.key: column for column, field in own.items()}
        names = [at.get(key) for key in naming_fields(kind)]
        if at.get("module") in ids and None not in names:
            cells = evidence.cells[at[naming_fields(kind)[0]]]
            if kind is Kind.PIPES or share([*map(looks_like_tag, cells)]) > 0.5:
                return True
    return False


def _merit_of_ids(kind: Kind, header: str, cells: Sequence[str]) -> float:
    ids = [text.strip() for text in cells]
    points = 4.0 * (TABLES[kind].noun.split("-")[0] in header.casefold().split()[:1])
    if kind is Kind.EQUIPMENT:
        is_tagged = share([*map(_EQUIPMENT_TAG.fullmatch, ids)]) > 0.5
        return 3.5 * (is_tagged or "equip" in header.casefold())
    if kind is Kind.MODULES:
        points += 3 * (share([*map(MODULE_CODE.fullmatch, ids)]) > 0.5)
    return points - 6 * (len(set(ids)) < 0.7 * len(ids))


def _are_module_weights(ids: Sequence[str], weights: Sequence[str]) -> bool:
    """Words such as SEP beside hundreds of tonnes are modules, or else items in kilograms."""
    are_words = not any(character.isdigit() for text in ids for character in text)
    return are_words and share([re.match(r"\d{3}|\d[ ,]\d{3}", text) for text in weights]) > 0.7


def _merit_of_references(field: Column, cells: Sequence[str], project: Project) -> float:
    items = [item for module in project.modules for item in module.equipment]
    if field.refers is Refers.MODULE:
        known = {*project.module_by_id, *project.landmark_by_id}
    else:
        known = {item.id for item in items}
        known |= {item.type for item in items if field.refers is Refers.ITEM_OR_TYPE}
    names = [text.strip() for text in cells]
    points = float(any(name in known for name in names))
    if field.refers is not Refers.MODULE:
        points += 0.5 if any(map(_EQUIPMENT_TAG.fullmatch, names)) else -0.5 * (not items)
    return points
