"""The import dialog. Every choice is tried at once, so it shows what Import will do."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLabel,
    QPlainTextEdit,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.decoding import KOREAN, WESTERN
from topsides_gui._files.tables.headers import Header
from topsides_gui._files.tables.importing import choose_readings, import_sheets, read_sheets
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.recognition import Choices, Reading
from topsides_gui._files.tables.restoring import is_exported
from topsides_gui._files.tables.sheet import Imported, Log, Sheet
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.appearance import bad_colour, good_colour
from topsides_gui._gui.document import Document
from topsides_gui._gui.importing.preview import SheetPreview
from topsides_gui._gui.messages import plain_label, run_dialog, waiting
from topsides_gui._model.project import Project
from topsides_gui._model.wording import counted

_Button = QDialogButtonBox.StandardButton
_AUTOMATIC = ("Automatic", None)
_ENCODINGS = {
    "UTF-8": "UTF-8",
    "UTF-16": "UTF-16",
    f"Korean ({KOREAN})": KOREAN,
    f"Western ({WESTERN})": WESTERN,
    "Central European (Windows-1250)": "Windows-1250",
    "Cyrillic (Windows-1251)": "Windows-1251",
    "Japanese (CP932)": "CP932",
    "Chinese (GBK)": "GBK",
}


def import_table(
    parent: QWidget, document: Document, path: Path, start: Callable[[Project], None] | None = None
) -> None:
    """Ask how to read the file, and apply it as one undo step.

    `start` turns the window to another project, so that a new one is not saved over the old
    one's file. Without it, a new project takes the open one's place.
    """
    dialog = ImportDialog(parent, document, path)
    if not run_dialog(dialog) or dialog.imported is None:
        return
    if dialog.is_new and start is not None:
        start(Project())
        if document.project != Project():
            return  # the user chose to stay with the open project
    project, remarks = dialog.imported
    if document.attempt(f"Import {path.name}", lambda _: project):
        document.told.emit(f"Imported {path.name}: {remarks[0]}")


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget | None, document: Document, path: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {path.name}")
        self.imported: Imported | None = None
        self.is_new = False
        self._project, self._path = document.project, path
        self._open_module = document.module.id if document.module else None
        self._sheets: list[Sheet] = []
        self._readings: list[Reading] = []
        self._keys: dict[int, str | None] = {}

        kinds = [(table.title, kind.value) for kind, table in TABLES.items()]
        modules = [(module.id, module.id) for module in self._project.modules]
        marks = [
            ("Point: 1,250.5", DecimalMark.POINT.value),
            ("Comma: 1.250,5", DecimalMark.COMMA.value),
        ]
        self.sheet = _box([], "The sheet to read")
        self.kind = _box([_AUTOMATIC, *kinds], "What the table holds; its headers usually tell")
        self.module = _box([_AUTOMATIC, *modules], "The module of rows that name none")
        self.encoding = _box([_AUTOMATIC, *_ENCODINGS.items()], "Change it if letters look wrong")
        self.mark = _box([_AUTOMATIC, *marks], "Settles numbers such as 1,250")
        self.target = _box(
            [("The open project, merged by id", False), ("A new project", True)],
            "Merging adds rows and changes the columns present; it deletes nothing",
        )
        self.preview = SheetPreview()
        self.verdict = plain_label()
        self.report = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.button(_Button.Ok).setText("&Import")
        self._arrange()
        self._load()
        self._connect()

    def _arrange(self) -> None:
        fields = {
            "&Sheet": self.sheet,
            "&Holds": self.kind,
            "&Module": self.module,
            "&Encoding": self.encoding,
            "&Decimal mark": self.mark,
            "In&to": self.target,
        }
        grid = QGridLayout()
        for index, (text, field) in enumerate(fields.items()):
            row, column = divmod(index, 3)
            label = QLabel(text)
            label.setBuddy(field)
            grid.addWidget(label, row, 2 * column, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(field, row, 2 * column + 1)
            grid.setColumnStretch(2 * column + 1, 1)
        outcome = QWidget()
        below = QVBoxLayout(outcome)
        below.setContentsMargins(0, 0, 0, 0)
        below.addWidget(self.verdict)
        below.addWidget(self.report)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.preview)
        splitter.addWidget(outcome)
        splitter.setSizes([300, 160])
        layout = QVBoxLayout(self)
        layout.addLayout(grid)
        layout.addWidget(splitter, 1)
        layout.addWidget(self.buttons)
        room = self.screen().availableSize()
        self.resize(min(980, room.width() - 40), min(620, room.height() - 60))

    def _connect(self) -> None:
        self.encoding.currentIndexChanged.connect(self._load)
        for field in (self.sheet, self.kind):
            field.currentIndexChanged.connect(self._forget_matches)
        for field in (self.module, self.mark, self.target):
            field.currentIndexChanged.connect(self._try)
        # Queued, since trying again replaces the very box that is sending the signal.
        self.preview.column_matched.connect(self._match, Qt.ConnectionType.QueuedConnection)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    @Slot()
    def _load(self) -> None:
        try:
            with waiting():
                self._sheets = read_sheets(self._path, self.encoding.currentData())
        except ProjectError as error:
            self._sheets = []
            self.preview.clear_sheet()
            self._conclude(None, error.faults)
            return
        is_workbook = not self._sheets[0].delimiter
        self.encoding.setEnabled(not is_workbook)
        if not self.sheet.count():
            self._offer_sheets()
        self._try()

    def _offer_sheets(self) -> None:
        if len(self._sheets) > 1:
            whole = is_exported(self._sheets)
            self.sheet.addItem("The whole project" if whole else "All that are recognised", None)
        for sheet in self._sheets:
            self.sheet.addItem(sheet.name, sheet.name)
        self.sheet.setEnabled(len(self._sheets) > 1)

    @Slot()
    def _forget_matches(self) -> None:
        self._keys = {}
        self._try()

    @Slot(int, str)
    def _match(self, position: int, key: str) -> None:
        self._keys = {at: each for at, each in self._keys.items() if each != key}
        self._keys[position] = key or None
        self._try()

    @Slot()
    def _try(self) -> None:
        if not self._sheets:
            return
        self.is_new = self.target.currentData()
        project = Project() if self.is_new else self._project
        choices = self._choices()
        try:
            self._readings = choose_readings(project, self._sheets, choices, Log())
        except ProjectError:
            self._readings = []  # importing says why
        self._show_preview(choices)
        in_module = [each for each in self._readings if TABLES[each.kind].in_module]
        self.module.setEnabled(bool(in_module and project.modules))
        if self.module.isEnabled() and choices.module is None:
            choices = replace(choices, module=self._assumed_module(in_module))
        try:
            with waiting():
                imported = import_sheets(project, self._sheets, choices)
        except ProjectError as error:
            self._conclude(None, error.faults)
        else:
            self._conclude(imported, imported.remarks)

    def _choices(self) -> Choices:
        kind, mark = self.kind.currentData(), self.mark.currentData()
        # The kind that is on show stays, however its columns are then matched.
        shown = self._readings[0].kind if self._keys and self._readings else None
        return Choices(
            kind=Kind(kind) if kind else shown,
            module=None if self.is_new else self.module.currentData(),
            sheet=self.sheet.currentData(),
            mark=DecimalMark(mark) if mark else None,
            keys=self._keys,
        )

    def _assumed_module(self, readings: list[Reading]) -> str | None:
        """The open module, where the table itself says nothing of modules."""
        says_nothing = all(
            isinstance(each.shape, Header)
            and "module" not in each.shape.positions
            and each.sheet.name not in self._project.module_by_id
            for each in readings
        )
        assumed = self._open_module if says_nothing else None
        self.module.setItemText(0, f"The open one: {assumed}" if assumed else "As the table says")
        return assumed

    def _show_preview(self, choices: Choices) -> None:
        reading = self._readings[0] if self._readings else None
        named = (sheet for sheet in self._sheets if sheet.name == choices.sheet)
        sheet = reading.sheet if reading else next(named, self._sheets[0])
        self.preview.show_sheet(sheet, reading, matchable=choices.sheet is not None)
        if choices.kind is None:
            title = TABLES[reading.kind].title if reading else "not recognised"
            several = len(self._readings) > 1
            self.kind.setItemText(0, f"Automatic: {'several tables' if several else title}")

    def _conclude(self, imported: Imported | None, lines: tuple[str, ...]) -> None:
        self.imported = imported
        self.buttons.button(_Button.Ok).setEnabled(imported is not None)
        self.report.setPlainText(
            "\n".join(line.removeprefix(f"{self._path.name}: ") for line in lines)
        )
        faults = f"Nothing can be imported yet: {counted(len(lines), 'fault')}"
        self.verdict.setText("Ready to import" if imported else faults)
        palette = self.palette()
        colour = good_colour(palette) if imported else bad_colour(palette)
        palette.setColor(QPalette.ColorRole.WindowText, colour)
        self.verdict.setPalette(palette)


def _box(options: Iterable[tuple[str, object]], tip: str) -> QComboBox:
    box = QComboBox()
    for text, value in options:
        box.addItem(text, value)
    box.setToolTip(tip)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(12)
    return box
