"""Pipes and the stubs of links on one deck."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor

from topsides_gui._drawing.geometry import Spot
from topsides_gui._drawing.lettering import SMALL, Label, elided
from topsides_gui._drawing.marks import Marks
from topsides_gui._drawing.scene import Run, Scene, Stub
from topsides_gui._drawing.sheet import Sheet, pen
from topsides_gui._drawing.symbols import draw_arrowheads, square
from topsides_gui._drawing.theme import translucent

STUB_OVERHANG = 9  # device units beyond the deck's edge

_ROOM_FOR_SIGNS = 48**2  # of deck for each pipe; with less, arrows and risers bury the items
_RISER = 4.5


def runs_on(scene: Scene, deck: int) -> list[Run]:
    """Those that start on the deck, end on it or pass through it."""
    return [
        run
        for run in scene.runs
        if run.from_deck <= deck <= run.to_deck or run.to_deck <= deck <= run.from_deck
    ]


def draw_pipes(sheet: Sheet, scene: Scene, deck: int, marks: Marks) -> None:
    """A selected pipe is heavy, and the pipes of selected items take their colour."""
    plain: list[Run] = []
    attached: list[Run] = []
    chosen: list[Run] = []
    rows, items = set(marks.pipes), set(marks.items)
    for run in runs_on(scene, deck):
        pipe = scene.module.pipes[run.row]
        is_attached = pipe.source in items or pipe.target in items
        (chosen if run.row in rows else attached if is_attached else plain).append(run)
    plate = sheet.view.rect(scene.plate)
    if plate.width() * plate.height() * scene.decks.count >= _ROOM_FOR_SIGNS * len(
        scene.module.pipes
    ):
        _draw_runs(sheet, plain, deck, sheet.theme.pipe, 1)
    else:
        lines = (run.route for run in plain if run.from_deck == deck)
        sheet.routes(lines, pen(translucent(sheet.theme.pipe, 130)))
    _draw_runs(sheet, attached, deck, sheet.theme.selected, 1)
    _draw_runs(sheet, chosen, deck, sheet.theme.selected, 3)


def _draw_runs(sheet: Sheet, runs: list[Run], deck: int, colour: QColor, width: int) -> None:
    if not runs:
        return
    sheet.routes((run.route for run in runs if run.from_deck == deck), pen(colour, width))
    level = (run.route for run in runs if run.from_deck == run.to_deck)
    draw_arrowheads(sheet, level, colour, 4 + 2 * width)
    risers = [
        (sheet.view.point(*run.route[-1]) + QPointF(0.5, 0.5), run.to_deck > run.from_deck)
        for run in runs
        if run.from_deck != run.to_deck
    ]
    sheet.circles((centre for centre, _ in risers), _RISER, pen(colour), sheet.theme.paper)
    sheet.polygons((_triangle(centre, rises) for centre, rises in risers), colour)
    for centre, _ in risers:
        sheet.lettering.space.take(square(centre, 2 * _RISER - 1))


def _triangle(centre: QPointF, rises: bool) -> list[QPointF]:
    x, y, up = centre.x(), centre.y(), -1 if rises else 1
    return [QPointF(x, y + 3.4 * up), QPointF(x - 3, y - 2 * up), QPointF(x + 3, y - 2 * up)]


def stub_route(stub: Stub, scale: float) -> list[Spot]:
    """In the direction of flow."""
    (x, y), (east, north), overhang = stub.edge, stub.heading, STUB_OVERHANG / scale
    tip = x + east * overhang, y + north * overhang
    return [stub.start, tip] if stub.outgoing else [tip, stub.start]


def draw_stubs(sheet: Sheet, scene: Scene, deck: int, marks: Marks) -> None:
    # Links that leave one item the same way share a stub, and so a label.
    shared: dict[tuple[Spot, tuple[int, int]], list[Stub]] = {}
    for stub in scene.stubs:
        if stub.deck == deck:
            shared.setdefault((stub.edge, stub.heading), []).append(stub)
    for (edge, (east, north)), stubs in shared.items():
        is_chosen = any(stub.row in marks.links for stub in stubs)
        colour = sheet.theme.selected if is_chosen else sheet.theme.link
        routes = [stub_route(stub, sheet.view.scale) for stub in stubs]
        lines = {tuple(sorted(route)) for route in routes}
        sheet.routes(lines, pen(colour, 2 if is_chosen else 1, dashes=(6, 2)))
        draw_arrowheads(sheet, routes, colour)
        ends = dict.fromkeys(f"{'to' if it.outgoing else 'from'} {it.far.module}" for it in stubs)
        label = Label(elided(", ".join(ends), SMALL, 130), SMALL, colour, upright=east != 0)
        clear = STUB_OVERHANG + SMALL.height / 2 + 1
        place = label.around(sheet.view.point(*edge) + QPointF(east, -north) * clear)
        # Crowded labels slide along the edge, but stay over their own stub.
        x, y = (0, place.height() / 2) if east else (place.width() / 2, 0)
        slides = (place.translated(x * share, y * share) for share in (0, -0.5, 0.5, -1, 1))
        sheet.lettering.write(label, slides)
