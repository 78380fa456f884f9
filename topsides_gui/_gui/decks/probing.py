"""What lies under the pointer on a module's decks, and what there is to say about it."""

from collections.abc import Sequence

from topsides_gui._drawing.elevation import side_views
from topsides_gui._drawing.geometry import Box, Spot, box_of, passes_near
from topsides_gui._drawing.piping import runs_on, stub_route
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.spread import Panel
from topsides_gui._gui.plan.probing import describe_link
from topsides_gui._gui.selection import Selection
from topsides_gui._model.project import Item
from topsides_gui._model.queries import covers_deck
from topsides_gui._model.wording import listed, metres, number, tonnes

_REACH = 4  # pixels


def panel_at(panels: Sequence[Panel], spot: Spot) -> Panel:
    """The nearest, since a drag may stray into the gap between two."""

    def distance(panel: Panel) -> float:
        x, y = panel.bounds.nearest(*spot)
        return abs(x - spot[0]) + abs(y - spot[1])

    return min(panels, key=distance)


def item_boxes(scene: Scene, panel: Panel) -> dict[str, Box]:
    """In the panel's own coordinates."""
    if panel.deck is None:
        return side_views(scene)
    return {each.item.id: each.box for each in scene.on_deck[panel.deck]}


def area_boxes(scene: Scene, panel: Panel) -> dict[str, Box]:
    deck = panel.deck
    return {it.id: box_of(it) for it in scene.module.keep_out if deck and covers_deck(it, deck)}


def smallest_at(boxes: dict[str, Box], spot: Spot, reach: float = 0.0) -> str | None:
    """The smallest, so that nothing can hide behind something larger."""
    under = [name for name, box in boxes.items() if box.grown(reach, reach).holds(*spot)]
    return min(reversed(under), key=lambda it: boxes[it].length * boxes[it].width, default=None)


def pick(scene: Scene, panel: Panel, spot: Spot, scale: float) -> Selection:
    """An item comes before the pipes that cross it, and a pipe before a keep-out area."""
    spot, reach, items = panel.local(spot), _REACH / scale, item_boxes(scene, panel)
    runs = runs_on(scene, panel.deck) if panel.deck else []
    if item := smallest_at(items, spot):
        return Selection(items=(item,))
    for run in runs:
        route = run.route if run.from_deck == panel.deck else []
        if passes_near([*route, run.route[-1], run.route[-1]], spot, reach):
            return Selection(pipes=(run.row,))
    for stub in scene.stubs:
        if stub.deck == panel.deck and passes_near(stub_route(stub, scale), spot, reach):
            return Selection(links=(stub.row,))
    if item := smallest_at(items, spot, reach / 2):
        return Selection(items=(item,))
    area = smallest_at(area_boxes(scene, panel), spot)
    return Selection(keep_out=(area,) if area else ())


def describe_item(item: Item) -> str:
    sizes = [item.length, item.width, *filter(None, [item.height])]
    facts = [item.type, f"{' × '.join(map(number, sizes))} m", tonnes(item.weight)]
    facts += ["locked"] * bool(item.locked_at) + ["not rotatable"] * (not item.rotatable)
    if item.allowed_decks is not None:
        facts.append(f"allowed decks: {listed(item.allowed_decks)}")
    return f"{item.id} {item.name}".strip() + f"\n{', '.join(filter(None, facts))}"


def describe_decks(scene: Scene, panels: Sequence[Panel], spot: Spot, scale: float) -> str:
    panel = panel_at(panels, spot)
    picked, module = pick(scene, panel, spot, scale), scene.module
    if picked.items:
        item, at, *_ = scene.standing[picked.items[0]]
        place = f"On deck {at.deck} at x {metres(at.x)}, y {metres(at.y)}"
        problems = [each.message for each in scene.violations if item.id in each.items]
        risers = [
            _describe_pipe(scene, run.row)
            for run in (runs_on(scene, panel.deck) if panel.deck else [])
            if passes_near(run.route[-1:] * 2, panel.local(spot), _REACH / scale)
        ]
        return "\n".join([describe_item(item), place, *problems[:5], *risers[:3]])
    if picked.pipes:
        return _describe_pipe(scene, picked.pipes[0])
    if picked.links:
        return describe_link(scene.project.links[picked.links[0]])
    for area in module.keep_out:
        if area.id in picked.keep_out:
            decks = "every deck" if area.decks is None else f"decks: {listed(area.decks)}"
            size = f"{number(area.length)} × {metres(area.width)}"
            return f"Keep out: {area.id} {area.name}".strip() + f"\n{size}, {decks}"
    return ""


def _describe_pipe(scene: Scene, row: int) -> str:
    pipe = scene.module.pipes[row]
    title = " ".join(filter(None, ["Pipe", pipe.id, pipe.name]))
    text = f"{title}: {pipe.source} to {pipe.target}"
    if scene.figures and (figures := scene.figures.pipes[row]):
        text += f"\n{metres(figures.length)}, cost {number(figures.cost, 1)}"
    return text


def locate(panels: Sequence[Panel], spot: Spot) -> str:
    panel = panel_at(panels, spot)
    x, y = panel.local(spot)
    if panel.deck is None:
        return f"x {x:z.2f} m · height {y:z.2f} m"
    return f"Deck {panel.deck} · x {x:z.2f} m · y {y:z.2f} m"
