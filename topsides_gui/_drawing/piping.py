"""Pipes and the stubs of links on one deck, and which of them lies under the pointer."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor

from topsides_gui._drawing.geometry import Spot, box_between, passes_near
from topsides_gui._drawing.lettering import SMALL, Label, elided
from topsides_gui._drawing.marks import Marks
from topsides_gui._drawing.pipe_paths import PipePath
from topsides_gui._drawing.scene import Scene, Stub
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import draw_arrowheads, square
from topsides_gui._drawing.theme import translucent

STUB_OVERHANG = 9  # device units beyond the deck's edge

_ROOM_FOR_SYMBOLS = 48**2  # of deck for each pipe; with less, arrows and risers hide the items
_STUB_LABEL_ROOM = 56
_RISER_RADIUS = 4.5
_WIDEST_PIPE = 5  # device units


def pipe_at(scene: Scene, deck: int, spot: Spot, reach: float) -> int | None:
    """The row of a pipe that passes within `reach` metres of a spot."""
    return next((row for row, it in scene.paths.items() if _is_near(it, deck, spot, reach)), None)


def risers_at(scene: Scene, deck: int, spot: Spot, reach: float) -> list[int]:
    return [row for row, path in scene.paths.items() if _has_riser_near(path, deck, spot, reach)]


def stub_at(scene: Scene, deck: int, spot: Spot, reach: float, scale: float) -> int | None:
    """The row of a link that passes within `reach` metres of a spot."""
    for stub in scene.stubs:
        is_at_tip = stub.deck == deck and passes_near(_stub_tip(stub, scale), spot, reach)
        if is_at_tip or _is_near(stub.path, deck, spot, reach):
            return stub.row
    return None


def _is_near(path: PipePath, deck: int, spot: Spot, reach: float) -> bool:
    is_on_leg = any(passes_near(part, spot, reach) for part in path.on_deck(deck))
    return is_on_leg or _has_riser_near(path, deck, spot, reach)


def _has_riser_near(path: PipePath, deck: int, spot: Spot, reach: float) -> bool:
    return any(passes_near([riser.spot] * 2, spot, reach) for riser in path.risers_on(deck))


def line_width(diameter: float | None, scale: float) -> int:
    """A routed pipe is drawn about as wide as it is, but never so wide that it hides much."""
    return 1 if diameter is None else max(1, min(round(diameter * scale * 0.7), _WIDEST_PIPE))


def draw_pipes(surface: Surface, scene: Scene, deck: int, marks: Marks) -> None:
    """A selected pipe is heavy, and the pipes of selected items take their colour."""
    plain: list[PipePath] = []
    attached: list[PipePath] = []
    chosen: list[PipePath] = []
    broken = [scene.paths[row] for row in scene.broken_pipes if row in scene.paths]
    rows, items, pipes, theme = (
        set(marks.pipes),
        set(marks.items),
        scene.module.pipes,
        surface.theme,
    )
    for row, path in scene.paths.items():
        is_attached = pipes[row].source in items or pipes[row].target in items
        (chosen if row in rows else attached if is_attached else plain).append(path)
    plate = surface.view.rect(scene.plate)
    if plate.width() * plate.height() * scene.decks.count >= _ROOM_FOR_SYMBOLS * len(pipes):
        draw_paths(surface, plain, deck, theme.pipe)
    else:
        lines = (part for path in plain for part in path.on_deck(deck))
        surface.routes(lines, pen(translucent(theme.pipe, 130)))
    draw_paths(surface, attached, deck, theme.selected)
    draw_paths(surface, broken, deck, theme.broken, extra_width=1)
    draw_paths(surface, chosen, deck, theme.selected, extra_width=2)


def draw_paths(
    surface: Surface,
    paths: Sequence[PipePath],
    deck: int,
    colour: QColor,
    *,
    extra_width: int = 0,
    dashes: Sequence[float] = (),
    arrows: bool = True,
) -> None:
    """`dashes` are for direct lines only."""
    if not paths:
        return
    if surface.on_paper:
        _draw_over_and_under(surface, paths, deck, colour)
    by_diameter: defaultdict[float | None, list[PipePath]] = defaultdict(list)
    for path in paths:
        by_diameter[path.diameter].append(path)
    for diameter, group in by_diameter.items():
        width = line_width(diameter, surface.view.scale) + extra_width
        lines = (part for path in group for part in path.on_deck(deck))
        if diameter is None:
            surface.routes(lines, pen(colour, width, dashes))
        elif not surface.on_paper:
            surface.routes(lines, pen(colour, width))
        if arrows:
            ends = (path.parts[-1][1] for path in group if path.parts[-1][0] == deck)
            size = 4 + 2 * width
            least = 0 if diameter is None else size / surface.view.scale
            long_enough = (it for it in ends if len(it) > 1 and math.dist(*it[-2:]) >= least)
            draw_arrowheads(surface, long_enough, colour, size)
    risers = [
        (surface.view.point(*riser.spot) + QPointF(0.5, 0.5), riser.rises)
        for path in paths
        for riser in path.risers_on(deck)
    ]
    draw_risers(surface, risers, colour)


def _draw_over_and_under(
    surface: Surface, paths: Sequence[PipePath], deck: int, colour: QColor
) -> None:
    """Routes from the lowest up, each with a pale edge, so that a crossing is not read as a tee."""
    routed = [path for path in paths if path.diameter is not None and path.on_deck(deck)]
    for path in sorted(routed, key=lambda path: max(point.z for point in path.points)):
        width = line_width(path.diameter, surface.view.scale)
        surface.routes(path.on_deck(deck), pen(surface.theme.paper, width + 2))
        surface.routes(path.on_deck(deck), pen(colour, width))
        for leg in (leg for part in path.on_deck(deck) for leg in pairwise(part)):
            surface.lettering.pipes.take(
                surface.view.rect(box_between(*leg)).adjusted(-2, -2, 2, 2)
            )


def draw_risers(surface: Surface, risers: Sequence[tuple[QPointF, bool]], colour: QColor) -> None:
    """Each is a centre, and whether the flow is upward."""
    if risers:
        centres = [centre for centre, _ in risers]
        surface.circles(centres, _RISER_RADIUS, pen(colour), surface.theme.paper)
        surface.polygons((_triangle(centre, rises) for centre, rises in risers), colour)
        for centre in centres:
            surface.lettering.space.take(square(centre, 2 * _RISER_RADIUS - 1))


def _triangle(centre: QPointF, rises: bool) -> list[QPointF]:
    x, y, up = centre.x(), centre.y(), -1 if rises else 1
    return [QPointF(x, y + 3.4 * up), QPointF(x - 3, y - 2 * up), QPointF(x + 3, y - 2 * up)]


def _stub_tip(stub: Stub, scale: float) -> list[Spot]:
    """The short line beyond the deck's edge, in the direction of flow."""
    (x, y), (east, north), overhang = stub.edge, stub.heading, STUB_OVERHANG / scale
    tip = x + east * overhang, y + north * overhang
    return [stub.edge, tip] if stub.outgoing else [tip, stub.edge]


def draw_stubs(surface: Surface, scene: Scene, deck: int, marks: Marks) -> None:
    # Links that leave one item the same way share a line.
    shared: dict[tuple[Spot, tuple[int, int], int], list[Stub]] = {}
    for stub in scene.stubs:
        shared.setdefault((stub.edge, stub.heading, stub.deck), []).append(stub)
    for stubs in shared.values():
        is_chosen = any(stub.row in marks.links for stub in stubs)
        is_broken = any(stub.row in scene.broken_links for stub in stubs)
        theme = surface.theme
        colour = theme.selected if is_chosen else theme.broken if is_broken else theme.link
        paths = list({frozenset(stub.path.points): stub.path for stub in stubs}.values())
        draw_paths(surface, paths, deck, colour, extra_width=is_chosen, dashes=(6, 2), arrows=False)
        if stubs[0].deck == deck:
            tips = [_stub_tip(stub, surface.view.scale) for stub in stubs]
            surface.routes(tips, pen(colour, 1 + is_chosen))
            draw_arrowheads(surface, tips, colour)
    for group in _neighbours([it for it in scene.stubs if it.deck == deck], surface.view.scale):
        is_chosen = any(stub.row in marks.links for stub in group)
        _label_stubs(surface, group, surface.theme.selected if is_chosen else surface.theme.link)


def _neighbours(stubs: list[Stub], scale: float) -> list[list[Stub]]:
    """Stubs too close for a label each share one, which names them in order along the edge."""
    groups: list[list[Stub]] = []
    for stub in sorted(stubs, key=lambda stub: (stub.heading, stub.edge)):
        last = groups[-1][-1] if groups else None
        if (
            last
            and last.heading == stub.heading
            and math.dist(last.edge, stub.edge) * scale < _STUB_LABEL_ROOM
        ):
            groups[-1].append(stub)
        else:
            groups.append([stub])
    return groups


def _label_stubs(surface: Surface, stubs: list[Stub], colour: QColor) -> None:
    east, north = stubs[0].heading
    ends = dict.fromkeys(f"{'to' if it.outgoing else 'from'} {it.far.module}" for it in stubs)
    label = Label(elided(", ".join(ends), SMALL, 260), SMALL, colour, upright=east != 0)
    clear = STUB_OVERHANG + SMALL.height / 2 + 1
    middle = box_between(stubs[0].edge, stubs[-1].edge).centre
    place = label.around(surface.view.point(*middle) + QPointF(east, -north) * clear)
    # Crowded labels slide along the edge, but stay over their own stub.
    x, y = (0, place.height() / 2) if east else (place.width() / 2, 0)
    slides = (place.translated(x * share, y * share) for share in (0, -0.5, 0.5, -1, 1))
    surface.lettering.write(label, slides)
