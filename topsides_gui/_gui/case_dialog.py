"""The settings that belong to the whole case."""

from dataclasses import replace

from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.form_dialog import FormDialog, refuse_in
from topsides_gui._gui.messages import plain_label, show_error
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._gui.price_fields import PriceFields
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.prices import with_prices
from topsides_gui._model.project import Bounds, Project, TitleBlock, Topsides
from topsides_gui._model.quantities import Coordinate, Distance, Rate, Size

_OUTLINE = "The outline that the zones must keep inside"
_BALANCE = (
    "Limits on the modules' centre of gravity. TCG is its distance from the centre line, "
    "and LCG its distance forward of the aft end."
)
_PRICES = "The rates of a pipe that has a size follow from these prices, unless you typed them."


class CaseDialog(FormDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, "Case Settings")
        self._document = document
        self._add_case_page(document.project)
        self._add_balance_page(document.project)
        self._add_costs_page(document.project)
        self._add_title_block_page(document.project.title_block)
        self.resize(460, 380)

    def apply(self) -> bool:
        length, width = self.length.value(), self.beam.value()
        if (length is None) != (width is None):
            missing = self.length if length is None else self.beam
            refuse_in(missing, "A hull needs both a length and a width.")
            return False
        least, most = self.min_lcg.value(), self.max_lcg.value()
        if least is not None and most is not None and least > most:
            refuse_in(self.max_lcg, "The greatest LCG cannot be less than the least.")
            return False
        project, notes = self._document.project, self.notes.document()
        block = project.title_block
        changed = replace(
            project,
            name=_text(self.name, project.name),
            notes=notes.toPlainText() if notes.isModified() else project.notes,
            topsides=Topsides(length=length, width=width) if length and width else None,
            max_tcg=self.max_tcg.value(),
            lcg=Bounds(min=least, max=most),
            currency=_text(self.currency, project.currency),
            closeness_rate=self.rate.value() or 0.0,
            title_block=replace(
                block,
                number=_text(self.number, block.number),
                revision=_text(self.revision, block.revision),
                author=_text(self.author, block.author),
            ),
        )
        try:
            if (prices := self.prices.prices()) != project.prices:
                changed = with_prices(changed, prices)
            self._document.edit("Edit case settings", changed)
        except EditError as refusal:
            show_error(self, self.windowTitle(), str(refusal))
            return False
        return True

    def _add_case_page(self, project: Project) -> None:
        hull = project.topsides
        self.name, self.notes = QLineEdit(project.name), QPlainTextEdit(project.notes)
        self.notes.setTabChangesFocus(True)
        self.length = NumberEdit.of(Size, hull.length if hull else None, unit="m", blank="no hull")
        self.beam = NumberEdit.of(Size, hull.width if hull else None, unit="m", blank="no hull")
        self.add_page("Case")
        self.add_field("&Name", self.name, "Shown in the title and on every export")
        self.add_field("Hull &length", self.length, _OUTLINE)
        self.add_field("Hull &width", self.beam, _OUTLINE)
        self.add_field("N&otes", self.notes, "Free text, saved with the project")

    def _add_balance_page(self, project: Project) -> None:
        self.max_tcg = NumberEdit.of(Distance, project.max_tcg, unit="m", blank="no cap")
        self.min_lcg = NumberEdit.of(Coordinate, project.lcg.min, unit="m", blank="no limit")
        self.max_lcg = NumberEdit.of(Coordinate, project.lcg.max, unit="m", blank="no limit")
        self.add_page("Balance")
        self.form.addRow(plain_label(_BALANCE, wrap=True))
        self.add_field("Cap on &TCG", self.max_tcg, "How far it may lie from the centre line")
        self.add_field("&Least LCG", self.min_lcg, "How far aft it may lie")
        self.add_field("&Greatest LCG", self.max_lcg, "How far forward it may lie")

    def _add_costs_page(self, project: Project) -> None:
        self.currency = QLineEdit(project.currency)
        self.currency.setPlaceholderText("such as USD")
        self.rate = NumberEdit.of(Rate, project.closeness_rate, unit="per m")
        self.prices = PriceFields(project.prices)
        self.add_page("Costs")
        self.add_field("C&urrency", self.currency, "Shown beside costs. Nothing is converted")
        self.add_field(
            "Closeness &rate", self.rate, "The cost of one closeness-metre, in the total cost"
        )
        self.add_heading("Prices")
        self.form.addRow(plain_label(_PRICES, wrap=True))
        for row in self.prices.rows():
            self.add_field(*row)

    def _add_title_block_page(self, block: TitleBlock) -> None:
        self.number, self.revision = QLineEdit(block.number), QLineEdit(block.revision)
        self.author = QLineEdit(block.author)
        self.add_page("Title block")
        tip = "Printed in the corner of each drawing"
        self.add_field("Drawing &number", self.number, tip)
        self.add_field("&Revision", self.revision, tip)
        self.add_field("&Drawn by", self.author, tip)


def _text(field: QLineEdit, before: str) -> str:
    """A line edit cannot hold every text, so one that was left alone keeps the original."""
    return field.text() if field.isModified() else before
