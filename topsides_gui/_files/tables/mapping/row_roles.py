"""What each row below a header is: data, a heading, a total, a note or a deleted row."""

import re
from collections.abc import Mapping

from topsides_gui._files.tables.cells import Form, Unreadable, is_blank
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.choices import Role
from topsides_gui._files.tables.mapping.fields import Evidence, share
from topsides_gui._files.tables.mapping.headers import signature
from topsides_gui._files.tables.mapping.labels import squashed
from topsides_gui._files.tables.mapping.module_names import module_named_by
from topsides_gui._files.tables.mapping.vocabulary import SIDES, naming_fields
from topsides_gui._files.tables.measures import is_placeholder, without_annotations
from topsides_gui._files.tables.numbers import is_number
from topsides_gui._files.tables.table import Column, Kind
from topsides_gui._files.tables.tags import looks_like_tag
from topsides_gui._model.equipment_class import EquipmentClass, classify
from topsides_gui._model.project import Item, Project

_TOTAL = re.compile(
    r"\W*(?:(?:sub|grand)[ -]?)?(?:totals?|sum(?:me)?|gesamt|[합소총] ?계|[合小总]计|Σ)(?!\w|-\d).*"
    r"|.*\s(?:sub-?)?totals?\W*"
    r"|all modules|(?:\w+ )?(?:contingency|allowance|margin|reserve)[\W\d]*",
    re.IGNORECASE | re.DOTALL,
)
_GONE = r"deleted|cancell?ed|removed|void(?:ed)?|not used|superseded|obsolete|entfällt|삭제"
_DELETED = re.compile(
    rf"\W*(?:(?:item|tag|line) )?(?:{_GONE})\W*(?:(?:(?:in|at|per|as of|by) )?\(?rev.*)?"
    r"|\W*(?:deleted|cancell?ed)\s*[,.;:(–-].*"
    rf"|.*(?:[(\[]|\s-\s)(?:{_GONE})[)\]]?|\S*\d\S*\s+(?:{_GONE})",
    re.IGNORECASE | re.DOTALL,
)
_DELETED_GROUP = re.compile(rf"\W*(?:{_GONE})(?: items?| equipment| tags| lines)?\W*", re.I)
_TICKS = ("y", "yes", "x", "true", "✓")
_NOTE = re.compile(r"[#*※]|//|(?:general )?notes?\b|legend\b|\(?\d+[.)]\s|.*:$", re.IGNORECASE)
_START_OF_NOTES = re.compile(
    r"(?:(?:general )?notes?|legend|remarks|holds?|rev(?:isions?)?)\W*", re.IGNORECASE
)
_STARTS_AS_NUMBER = re.compile(r"[\sØøΦφ⌀(+-]*(?:[LWHD] ?=? ?)?[.,]?\d")
_SAMPLE = 100
_SECTION_NUMBER = re.compile(r"[A-Z]\.?|[\d.]+|[IVX]+\.?")


def says_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(text.strip()[:200]))


def propose_roles(
    evidence: Evidence, rows: range, kind: Kind, fields: Mapping[int, Column], project: Project
) -> dict[int, Role]:
    """For those of `rows` that hold anything, struck-out text included."""
    sheet, header = evidence.sheet, evidence.header
    judge = _RowJudge(evidence, kind, fields, project)
    struck = {row for row, _ in sheet.struck if row in rows}
    roles, in_notes, in_deleted = {}, False, False
    for row in sorted({*sheet.filled_rows(rows.start, rows.stop), *struck}):
        if row < header.stop:
            roles[row] = Role.HEADER if row in header else Role.TITLE
            continue
        roles[row] = judge.role(row, in_notes=in_notes)
        if roles[row] is Role.HEADING:
            in_deleted = bool(_DELETED_GROUP.fullmatch(heading_text(sheet.filled(row))))
        if roles[row] is Role.DATA and in_deleted:
            roles[row] = Role.DELETED
        elif roles[row] is Role.DATA:
            in_notes = False
        elif _START_OF_NOTES.fullmatch(next(iter(sheet.filled(row).values()), "").strip()):
            in_notes = True
    if TABLES[kind].in_module:
        roles |= _module_headings(evidence, roles, kind, project)
    return roles


def heading_text(cells: Mapping[int, str]) -> str:
    """A heading's words, without a section number before them or figures after them."""
    texts = [text.strip() for text in cells.values()]
    texts[1:] = [text for text in texts[1:] if not is_number(text)]
    return " ".join(texts[1:] if len(texts) > 1 and _SECTION_NUMBER.fullmatch(texts[0]) else texts)


class _RowJudge:
    def __init__(
        self, evidence: Evidence, kind: Kind, fields: Mapping[int, Column], project: Project
    ) -> None:
        sheet, table = evidence.sheet, TABLES[kind]
        self._sheet, self._fields, self._project, self._table = sheet, fields, project, table
        self._above = {signature(sheet, row): row for row in range(evidence.header.stop)}
        self._header = evidence.header
        labels = enumerate(evidence.labels)
        self._deleting = {at for at, label in labels if _DELETED_GROUP.fullmatch(label.text)}
        naming = {"id", *naming_fields(kind)}
        self._naming = [at for at, field in fields.items() if field.key in naming]
        self._ends = [at for at in self._naming if fields[at].refers]
        needed = {each.key for each in table.required if each.numeric}
        needed |= {*SIDES} if kind is Kind.EQUIPMENT else set()
        self._needed = [at for at, field in fields.items() if field.key in needed]
        self._has_tags = False
        first_rows = map(sheet.filled, range(len(sheet.rows))[evidence.header.stop :][:_SAMPLE])
        ids = [
            row.get(at, "") for row in filter(self._is_complete, first_rows) for at in self._naming
        ]
        self._has_tags = share([*map(looks_like_tag, ids)]) >= 0.5
        self._known = {getattr(row, "id", None) for _, row in table.all_rows(project)}

    def role(self, row: int, *, in_notes: bool) -> Role:
        cells = self._sheet.filled(row)
        names = [cells[at].strip() for at in self._naming if at in cells]
        if (copy_of := self._above.get(signature(self._sheet, row))) is not None and len(cells) > 1:
            return Role.HEADER if copy_of in self._header else Role.NOTE
        if row == self._header.stop and _numbers_the_columns(cells, self._has_tags):
            return Role.HEADER
        if self._is_deleted(row, cells):
            return Role.DELETED
        if not cells.keys() & self._fields.keys() or not any(map(squashed, cells.values())):
            is_heading = len(cells) == 1 and not in_notes and len(heading_text(cells)) > 1
            return self._role_of_words(cells, names) if is_heading else Role.NOTE
        is_complete = self._is_complete(cells)
        if not is_complete and self._is_total(cells, names):
            return Role.TOTAL
        if is_complete or (names and names[0] in self._known):
            return Role.NOTE if self._continues(row) else Role.DATA
        if in_notes or (self._continues(row) and not self._ends):
            return Role.NOTE
        if self._table.in_module and names and not self._ends and self._heads_a_module(cells):
            return Role.HEADING
        first, *others = (text.strip() for text in cells.values())
        is_one_phrase = not others or (len(others) == 1 and _SECTION_NUMBER.fullmatch(first))
        if is_one_phrase and not self._has_figures(cells):
            return self._role_of_words(cells, names)
        return Role.DATA if self._is_unfinished(cells, names) else Role.NOTE

    def _is_deleted(self, row: int, cells: Mapping[int, str]) -> bool:
        if not cells or any((row, at) in self._sheet.struck for at in self._naming):
            return True
        for at, text in cells.items():
            key = self._fields[at].key if at in self._fields else ""
            if key == "quantity" and text.strip() == "0":
                return True
            if at in self._deleting and text.strip().casefold() in _TICKS:
                return True
            # In a column that is not read, such as Insulation, "removed" is about something else.
            is_about_row = key or text.strip().casefold() == "deleted"
            if is_about_row and len(text) < 200 and _DELETED.fullmatch(text.strip()):
                return True
        return False

    def _is_complete(self, cells: Mapping[int, str]) -> bool:
        """Whether it has a size, or both ends, which no other kind of row has."""
        if self._ends:
            ends = [cells.get(at, "") for at in self._ends]
            return all(ends) and not any(map(says_total, ends))
        sizes = [cells[at] for at in self._needed if _is_figure(cells.get(at, ""))]
        # The sizes may be summed too. Without tags, "Total reflux pump" is an item.
        names = [cells[at] for at in self._naming if at in cells] or list(cells.values())[:1]
        totals = filter(says_total, names)
        return bool(sizes) and not any(self._has_tags or len(each.split()) < 3 for each in totals)

    def _has_figures(self, cells: Mapping[int, str]) -> bool:
        numeric = (at for at in cells if at in self._fields and self._fields[at].numeric)
        return any(_is_figure(cells[at]) for at in numeric)

    def _is_total(self, cells: Mapping[int, str], names: list[str]) -> bool:
        words = [text for text in cells.values() if not _is_figure(text)]
        if names and not self._needed and not self._ends:
            return says_total(names[0])  # a module needs only its id, so its name may say anything
        return any(map(says_total, names + words[:2])) or not (names or words)

    def _heads_a_module(self, cells: Mapping[int, str]) -> bool:
        """Such as M10, its name and its weight, with nothing in the columns of sizes."""
        has_sizes = any(at in cells for at in self._needed) or not self._needed
        return not has_sizes and module_named_by(heading_text(cells), self._project) is not None

    def _continues(self, row: int) -> bool:
        """Whether it is the second row of a merged tag, such as an exchanger's tube side."""
        cells = ((row, at) for at in self._naming)
        return bool(self._naming) and all(each in self._sheet.merged_down for each in cells)

    def _role_of_words(self, cells: Mapping[int, str], names: list[str]) -> Role:
        """For a row with one cell, or a section number and one cell."""
        text = heading_text(cells)
        if self._table.in_module and module_named_by(text, self._project):
            return Role.HEADING
        if len(self._fields) > 1 and (_NOTE.match(text) or len(text.split()) > 5):
            return Role.NOTE
        needs_only_id = len(self._table.required) == 1 or len(self._fields) == 1
        is_id = names == [text] and (looks_like_tag(text) or needs_only_id or self._sheet.pasted)
        if is_id or (names and needs_only_id) or (names and len(cells) > 1 and not self._needed):
            return Role.DATA
        return Role.HEADING if squashed(text) else Role.NOTE

    def _is_unfinished(self, cells: Mapping[int, str], names: list[str]) -> bool:
        """Whether a row that lacks values is data all the same, and not a note or a signature."""
        if any(is_placeholder(cells.get(at, "")) for at in self._needed):
            return True
        if not names:
            return not self._needed and self._has_figures(cells)
        is_plain_list = not self._has_tags or not (self._needed or self._ends)
        return any(map(looks_like_tag, names)) or (is_plain_list and not _NOTE.match(names[0]))


def _numbers_the_columns(cells: Mapping[int, str], has_tags: bool) -> bool:
    """A short row of 1, 2, 3 may be data, unless the other rows have tags."""
    numbers = [text.strip("()[] ") for text in cells.values()]
    is_count = numbers == [str(each + 1) for each in range(len(numbers))]
    return is_count and len(numbers) > (2 if has_tags else 4)


def _is_figure(text: str) -> bool:
    if isinstance(text, Unreadable) or is_number(text):
        return True
    bare = without_annotations(text)
    is_short = len(re.findall(r"[^\W\d]{4,}", bare)) <= 1
    return not is_blank(bare, Form.NUMBER) and bool(_STARTS_AS_NUMBER.match(bare)) and is_short


def _module_headings(
    evidence: Evidence, roles: Mapping[int, Role], kind: Kind, project: Project
) -> dict[int, Role]:
    """Headings that name a module. In a new project, so do plain ones that name no equipment."""
    sheet = evidence.sheet
    texts = {
        row: heading_text(sheet.filled(row))
        for row, role in roles.items()
        if role is Role.HEADING or (role is Role.TITLE and len(sheet.filled(row)) <= 2)
    }
    # In a title, a unit is more likely the whole plant.
    rows = [
        row
        for row, text in texts.items()
        if module_named_by(text, project)
        and not (roles[row] is Role.TITLE and text.casefold().startswith("unit"))
    ]
    headings = [row for row in texts if roles[row] is Role.HEADING]
    first_data = next((row for row, role in roles.items() if role is Role.DATA), 0)
    items = (Item(id="", name=texts[row], length=1, width=1) for row in headings)
    are_areas = (
        kind is Kind.EQUIPMENT
        and evidence.modules is None
        and len(headings) > 1
        and headings[0] < first_data
        and all(classify(item) is EquipmentClass.OTHER for item in items)
        and not any(re.search(r"equipment|package|item", texts[row], re.I) for row in headings)
    )
    return dict.fromkeys(rows or (headings if are_areas else ()), Role.MODULE)
