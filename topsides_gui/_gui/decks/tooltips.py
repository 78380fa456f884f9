"""What the decks tell of the thing under the pointer."""

from collections.abc import Sequence

from topsides_gui._drawing.geometry import Spot
from topsides_gui._drawing.panels import Panel
from topsides_gui._drawing.piping import risers_at
from topsides_gui._drawing.scene import Scene
from topsides_gui._gui.canvas.line_tips import line_facts
from topsides_gui._gui.decks.hit_testing import REACH, panel_at, pick
from topsides_gui._gui.plan.tooltips import describe_link
from topsides_gui._model.edits.placing import bank_mates
from topsides_gui._model.geometry import facing_of
from topsides_gui._model.project import AreaKind, Item, KeepOut
from topsides_gui._model.wording import counted, listed, metres, number, tonnes

AREA_KINDS: dict[AreaKind, tuple[str, str]] = {
    "clear": ("Keep out", "No item stands here; service space may lie over it"),
    "walkway": ("Walkway", "People walk here; service space may lie over it"),
    "exit": ("Exit", "A stair or another way out; service space stays off it"),
    "obstacle": ("Obstacle", "Something solid; service space stays off it"),
}
"""The name of each kind of keep-out area, and what it means."""

_FACINGS = ("forward", "to port", "aft", "to starboard")


def describe_item(item: Item) -> str:
    sizes = [item.length, item.width, *filter(None, [item.height])]
    facts = [item.type, f"{' × '.join(map(number, sizes))} m", tonnes(item.weight)]
    facts += ["locked"] * bool(item.locked_at) + ["not rotatable"] * (not item.rotatable)
    facts += ["not reversible"] * (not item.reversible) + ["nothing above it"] * item.open_above
    if item.allowed_decks is not None:
        facts.append(f"allowed decks: {listed(item.allowed_decks)}")
    lines = [f"{item.id} {item.name}".strip(), ", ".join(filter(None, facts))]
    if depths := [f"{side} {metres(it)}" for side, it in vars(item.service).items() if it]:
        lines.append(f"Service space: {', '.join(depths)}")
    return "\n".join(lines)


def describe_decks(scene: Scene, panels: Sequence[Panel], spot: Spot, scale: float) -> str:
    panel = panel_at(panels, spot)
    picked = pick(scene, panel, spot, scale)
    if picked.items:
        rows = risers_at(scene, panel.deck, panel.local(spot), REACH / scale) if panel.deck else []
        risers = [_describe_pipe(scene, row) for row in rows[:3]]
        return "\n".join([_describe_placed_item(scene, picked.items[0]), *risers])
    if picked.pipes:
        return _describe_pipe(scene, picked.pipes[0])
    if picked.links:
        return describe_link(scene.project.links[picked.links[0]])
    areas = (area for area in scene.module.keep_out if area.id in picked.keep_out)
    return next(map(_describe_area, areas), "")


def describe_position(panels: Sequence[Panel], spot: Spot) -> str:
    panel = panel_at(panels, spot)
    x, y = panel.local(spot)
    if panel.deck is None:
        return f"x {x:z.2f} m · height {y:z.2f} m"
    return f"Deck {panel.deck} · x {x:z.2f} m · y {y:z.2f} m"


def _describe_placed_item(scene: Scene, item_id: str) -> str:
    item, at, *_ = scene.placed[item_id]
    place = f"On deck {at.deck} at x {metres(at.x)}, y {metres(at.y)}"
    lines = [describe_item(item), f"{place}, facing {_FACINGS[facing_of(at)]}"]
    if mates := bank_mates(scene.module, item_id):
        lines.append(f"In a bank with {listed(mates)}")
    problems = [each.message for each in scene.violations if item_id in each.items]
    return "\n".join([*lines, *problems[:5]])


def _describe_pipe(scene: Scene, row: int) -> str:
    pipe = scene.module.pipes[row]
    title = " ".join(filter(None, ["Pipe", pipe.id, pipe.name]))
    lines = [f"{title}: {pipe.source} to {pipe.target}"]
    if scene.figures and (figures := scene.figures.pipes[row]):
        lines.append(f"{metres(figures.length)}, cost {number(figures.cost, 1)}")
    if route := scene.routes.get(row):
        lines.append(f"Routed: {metres(round(route.length, 2))}, {counted(route.bends, 'bend')}")
    unrouted = scene.routing.unrouted
    lines += [it.message for it in unrouted if (it.module, it.row) == (scene.module.id, row)]
    return "\n".join([*lines, *line_facts(pipe)])


def _describe_area(area: KeepOut) -> str:
    decks = "every deck" if area.decks is None else f"decks: {listed(area.decks)}"
    kind, meaning = AREA_KINDS[area.kind]
    title = f"{kind}: {area.id} {area.name}".strip()
    return f"{title}\n{number(area.length)} × {metres(area.width)}, {decks}\n{meaning}"
