"""The whole project as an Excel workbook, which imports again as the same project."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from topsides_gui._files.schema import to_data
from topsides_gui._files.tables import own_sheets
from topsides_gui._files.tables.cells import write_cell
from topsides_gui._files.tables.columns import TABLES, file_columns
from topsides_gui._files.tables.settings import NESTED_FIELDS, SETTINGS
from topsides_gui._files.tables.table import Column, Table
from topsides_gui._files.tables.take_off_sheets import take_off_pages
from topsides_gui._files.tables.xlsx_writer import (
    Alarm,
    Cell,
    Figure,
    Heading,
    Page,
    figure,
    headings,
    text,
    write_pages,
)
from topsides_gui._model.figures import PipeFigures
from topsides_gui._model.geometry import deck_origin, extent, floor_level
from topsides_gui._model.headlines import all_headlines, cautions
from topsides_gui._model.project import Layout, Placement, Project
from topsides_gui._model.queries import decks_of, equipped_modules, placements_of, zone_of
from topsides_gui._model.routes import Routing
from topsides_gui._model.wording import counted
from topsides_gui._review.finding import Severity
from topsides_gui._review.review import review, verdict
from topsides_gui._verify.assessment import Assessment, assess
from topsides_gui._verify.front import judge_assignment

_JSON_PER_CELL = 4000  # fits a cell even if every character has to be escaped


def workbook_bytes(project: Project, routing: Routing | None = None) -> bytes:
    """An empty project's workbook is the template. Without `routing` there is no take-off."""
    assessment = assess(project)
    results = [
        _module_layout(project),
        _equipment_layout(project),
        _pipe_list(assessment),
        *(() if routing is None else take_off_pages(project, routing)),
        _front(project),
        _alternatives(project),
    ]
    case = [_settings(project), *_case_pages(project)]
    return write_pages([_summary(assessment), *case, *results, *_nested_values(project)])


def _summary(assessment: Assessment) -> Page:
    project, figures, violations = assessment.project, assessment.figures, assessment.violations
    rows: list[Sequence[Cell]] = [("Project", text(project.name))]
    advice = review(project)
    if violations:
        failure = f"NOT VALID: {counted(len(violations), 'problem')}, listed below"
        rows.append((Alarm("Verification"), Alarm(failure)))
    elif project.layout.modules or project.layout.equipment:
        rows.append(("Verification", text(verdict(assessment, advice))))
    else:
        rows.append(("Verification", "Nothing is placed yet"))
    if project.modules:
        rows += [
            (
                each.caption.replace(each.label, text(each.label)),
                figure(each.value),
                text(f"{each.symbol} {each.direction}".strip()),
            )
            for each in all_headlines(figures)
        ]
    else:
        rows.append(("To start", "Fill in the sheets that follow, and import this workbook"))
    rows += [(Alarm("Problem"), Alarm(text(str(violation)))) for violation in violations]
    rows += [("Caution", text(caution)) for caution in cautions(figures)]
    rows += [
        ("Note" if each.severity is Severity.NOTE else "To review", text(str(each)))
        for each in advice.findings
    ]
    rows += [("Dismissed", text(f"{each} Reason: {why.reason}")) for each, why in advice.dismissed]
    return Page(own_sheets.SUMMARY, headings("Result", "Value", "Unit"), rows, is_list=False)


def _settings(project: Project) -> Page:
    rows = [(each.title, _cell(each, each.value(project))) for each in SETTINGS.columns]
    return Page(SETTINGS.title, headings(*own_sheets.SETTINGS_HEADER), rows, is_list=False)


def _nested_values(project: Project) -> Iterator[Page]:
    rows = []
    for name in NESTED_FIELDS:
        value = getattr(project, name)
        if value != getattr(Project(), name):
            for entry in value if isinstance(value, tuple) else (value,):
                data = json.dumps(to_data(entry), ensure_ascii=False)
                starts = range(0, len(data), _JSON_PER_CELL)
                rows.append((name, *(text(data[at : at + _JSON_PER_CELL]) for at in starts)))
    if rows:
        yield Page(own_sheets.NESTED, headings(*own_sheets.NESTED_HEADER), rows, is_list=False)


def _case_pages(project: Project) -> Iterator[Page]:
    """The sheets and columns of rules that the case does not use are only in the template."""
    is_template = not project.modules
    for table in TABLES.values():
        rows = [
            (*([module] if module else ()), *(each.value(row) for each in table.columns))
            for module, row in table.all_rows(project)
        ]
        if rows or is_template or not table.optional:
            yield _page(table.title, file_columns(table), rows, every_group=is_template)


def _module_layout(project: Project) -> Page:
    rows = (
        (module.id, zone.id, text(module.name), zone.x, zone.y, module.weight)
        for module in project.modules
        if (zone := zone_of(project, module.id))
    )
    return _layout_page(
        own_sheets.MODULE_LAYOUT, rows, "Name", "Plan x [m]", "Plan y [m]", "Weight [t]"
    )


def _equipment_layout(project: Project) -> Page:
    rows = []
    for module in equipped_modules(project):
        decks, zone = decks_of(module), zone_of(project, module.id)
        origin = None if zone is None else deck_origin(decks, zone)
        for item in module.equipment:
            if at := placements_of(project, module.id).get(item.id):
                plan = (None, None) if origin is None else (origin[0] + at.x, origin[1] + at.y)
                derived = (*extent(item, at.rotated), *plan, floor_level(decks, at.deck))
                row = (module.id, item.id, *_placement(at))
                rows.append((*row, text(item.name), *map(figure, derived)))
    extras = ("Along x [m]", "Along y [m]", "Plan x [m]", "Plan y [m]", "Above deck 1 [m]")
    return _layout_page(own_sheets.EQUIPMENT_LAYOUT, rows, "Name", *extras)


def _pipe_list(assessment: Assessment) -> Page:
    def row(names: Iterable[str | None], figures: PipeFigures | None) -> Sequence[Cell]:
        measured = () if figures is None else (*figures, figures.cost)
        return (*map(text, names), *map(figure, measured))

    project, figures = assessment.project, assessment.figures
    rows = [
        row((pipe.id, pipe.name, module.id, pipe.source, module.id, pipe.target), measured)
        for module in equipped_modules(project)
        for pipe, measured in zip(module.pipes, figures.modules[module.id].pipes, strict=True)
    ]
    rows += [
        row((link.id, link.name, *link.source, *link.target), measured)
        for link, measured in zip(project.links, figures.links, strict=True)
    ]
    names = ("Id", "Name", "From module", "From item", "To module", "To item")
    costs = ("Connection cost", "Horizontal pumping", "Upward pumping", "Cost")
    return Page(own_sheets.PIPE_LIST, headings(*names, "Length [m]", *costs), rows)


def _front(project: Project) -> Page:
    modules = list(dict.fromkeys(module for point in project.front for module in point))
    rows: list[Sequence[Cell]] = []
    for serial, assignment in enumerate(project.front, 1):
        figures: Sequence[Cell] = (None, None, None, Alarm("incomplete"))
        if point := judge_assignment(project, assignment):
            side = "port" if point.y > 0 else "starboard" if point.y < 0 else None
            broken = len(point.violations)
            state = Alarm(counted(broken, "problem")) if broken else "valid"
            figures = (Figure(point.cost), Figure(point.tcg), side, state)
        rows.append((serial, *figures, *(text(assignment.get(module)) for module in modules)))
    return Page(own_sheets.FRONT, headings(*own_sheets.FRONT_FIGURES, *map(text, modules)), rows)


def _alternatives(project: Project) -> Page:
    rows = (
        (each.name, *row)
        for each in project.alternatives
        for row in list(_layout_rows(each.layout)) or [()]
    )
    return _layout_page(own_sheets.ALTERNATIVES, rows)


def _layout_rows(layout: Layout) -> Iterator[tuple[Any, ...]]:
    yield from layout.modules.items()
    for module, placements in layout.equipment.items():
        yield from ((module, None, item, *_placement(at)) for item, at in placements.items())


def _placement(at: Placement) -> tuple[Any, ...]:
    return at.deck, at.x, at.y, at.rotated, at.reversed


def _layout_page(table: Table, rows: Iterable[Sequence[Any]], *extras: str) -> Page:
    return _page(table.title, table.columns, list(rows), extras)


def _page(
    title: str,
    columns: Sequence[Column],
    rows: Sequence[Sequence[Any]],
    extras: Sequence[str] = (),
    *,
    every_group: bool = False,
) -> Page:
    """Each row has the values of `columns`, and then cells for `extras`."""
    used = {
        column.group
        for row in rows
        for column, value in zip(columns, row, strict=False)
        if column.group and value not in (None, column.default)
    }
    kept = {
        at: column
        for at, column in enumerate(columns)
        if every_group or not column.group or column.group in used
    }
    titles = [Heading(each.title, each.tip, holds_text=not each.numeric) for each in kept.values()]
    cells = [
        (
            *(_cell(each, row[at]) for at, each in kept.items() if at < len(row)),
            *row[len(columns) :],
        )
        for row in rows
    ]
    return Page(title, titles + headings(*extras), cells)


def _cell(column: Column, value: Any) -> Cell:
    return value if column.numeric else write_cell(value, column.form)
