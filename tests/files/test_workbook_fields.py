"""The workbook loses no field of the model, and opens what the first release exported."""

import io
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from enum import Enum
from pathlib import Path
from typing import Annotated, Literal, get_args, get_origin, get_type_hints

import openpyxl
import pytest

from tests.files.table_files import TINY, Importer, saved
from topsides_gui import load
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.workbook import workbook_bytes
from topsides_gui._model.geometry import Point
from topsides_gui._model.project import Dismissal, Module, Project
from topsides_gui._model.routes import Route, Routing, Unrouted

DATA = Path(__file__).parent / "data"
EVERY_RULE = load(DATA / "every_rule.yaml")
LISTS = {table.field for table in TABLES.values() if not table.in_module}


@pytest.fixture
def read(tmp_path):
    return Importer(tmp_path)


def opened(project):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(project)))


def hints(owner):
    return get_type_hints(owner, include_extras=True)


def record_in(annotation):
    """The dataclass that a field holds one of, if any."""
    if get_origin(annotation) is Annotated:
        return record_in(get_args(annotation)[0])
    inner = () if get_origin(annotation) is tuple else get_args(annotation)
    return next(filter(is_dataclass, (annotation, *inner)), None)


def sample(annotation, default=None):
    """A value of this type that is not the default, however deep it is."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return arguments[-1]
    if origin is tuple:
        return tuple(sample(each) for each in arguments if each is not ...)
    if origin in (Mapping, dict):
        return {sample(arguments[0]): sample(arguments[1])}
    if origin is Annotated or arguments:
        return sample(arguments[0], default)
    if issubclass(annotation, Enum):
        return list(annotation)[-1]
    if is_dataclass(annotation) or issubclass(annotation, tuple):
        parts = hints(annotation).items()
        return annotation(
            **{key: sample(each, getattr(annotation, key, None)) for key, each in parts}
        )
    return {str: " 010 분리기_x000D_", float: 0.375, int: 2, bool: not default}[annotation]


@pytest.mark.parametrize("table", TABLES.values(), ids=lambda table: table.title)
def test_every_field_of_a_row_has_a_column(table):
    own_lists = {each.field for each in TABLES.values() if each.in_module}
    needed = set()
    for name, annotation in hints(table.row_type).items():
        if record := record_in(annotation):
            needed |= {(name, field.name) for field in fields(record)}
        elif not (table.row_type is Module and name in own_lists):
            needed.add(name)
    held = {(each.part, each.name) for each in table.columns}
    held |= {each.part or each.name for each in table.columns}
    assert needed - held <= ({"within"} if table.in_module else set())


def test_every_other_field_of_a_project_comes_back(read):
    others = hints(Project).keys() - LISTS - {"layout", "front", "alternatives", "baseline"}
    values = {name: sample(hints(Project)[name]) for name in others}
    assert all(value != getattr(Project(), name) for name, value in values.items())
    project = replace(TINY, **values)
    assert read(workbook_bytes(project)).project == project


def test_a_case_with_every_rule_comes_back(read):
    for table in TABLES.values():
        rows = [row for _, row in table.all_rows(EVERY_RULE)]
        assert all(any(map(each.is_set, rows)) for each in table.columns if each.group)
    assert read(workbook_bytes(EVERY_RULE)).project == EVERY_RULE


def test_a_workbook_of_the_first_release_opens_whole(read):
    assert read((DATA / "version_1.xlsx").read_bytes()).project == load(DATA / "version_1.yaml")


def test_only_the_template_has_the_sheets_and_columns_of_unused_rules():
    plain, template = opened(TINY), opened(Project())
    first_release = openpyxl.load_workbook(DATA / "version_1.xlsx")
    assert plain.sheetnames == first_release.sheetnames
    for title in ("Modules", "Equipment", "Pipes", "Equipment layout"):
        assert next(plain[title].values) == next(first_release[title].values)
    assert {"Landmarks", "Banks"} < set(template.sheetnames)
    assert "Size [in]" in next(template["Pipes"].values)


def test_a_saved_choice_longer_than_a_cell_comes_back_and_is_not_doubled(read):
    project = replace(TINY, dismissed=(Dismissal(kind="no_fall", reason='a "b"  ' * 6000),))
    content = workbook_bytes(project)
    assert read(content).project == read(content, project).project == project


def test_a_damaged_saved_choice_names_its_cell(read):
    book = opened(replace(TINY, dismissed=(Dismissal(kind="no_fall"),)))
    book["Saved choices"]["B2"] = '{"kind": '
    assert "sheet Saved choices, cell B2: This entry of 'dismissed'" in read.refusal(saved(book))


def test_a_layout_sheet_that_has_lost_a_column_is_refused(read):
    book = opened(TINY)
    book["Equipment layout"]["D1"] = "East"
    assert "The first row must name X [m]" in read.refusal(saved(book))


def test_the_take_off_sets_routes_beside_estimates_and_is_not_read_back(read):
    points = (Point(0, 0, 0), Point(4, 0, 0), Point(4, 6, 0))
    route = Route(module="SEP", row=0, diameter=0.15, points=points)
    content = workbook_bytes(
        TINY, Routing((route,), (Unrouted(module="SEP", row=1, message="No way."),))
    )
    book = openpyxl.load_workbook(io.BytesIO(content))
    lines = [row[-4:] for row in book["Take-off"].values]
    assert lines[1:] == [(9, 10, 1, None), (11, None, None, "No way.")]
    names = [("Size", "No size"), ("Module", "SEP"), ("All", "All lines")]
    assert list(book["Take-off totals"].values)[1:] == [(*each, 2, 1, 20, 21, 1) for each in names]
    imported = read(content)
    assert imported.project == TINY
    assert not any("Take-off" in remark for remark in imported.remarks)
