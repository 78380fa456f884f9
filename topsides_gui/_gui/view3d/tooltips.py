"""What the 3D view tells of the thing under the pointer."""

from topsides_gui._gui.canvas.line_tips import line_facts
from topsides_gui._gui.decks.tooltips import describe_item
from topsides_gui._gui.plan.tooltips import describe_module
from topsides_gui._gui.view3d.scene import Body
from topsides_gui._model.project import Item, KeepOut, Landmark, Link, Module, Pipe
from topsides_gui._model.routes import end_names
from topsides_gui._model.wording import counted, metres

_MOST_PROBLEMS = 5


def describe(body: Body) -> str:
    return "\n".join([*_facts(body), *body.problems[:_MOST_PROBLEMS]])


def _facts(body: Body) -> list[str]:
    solid = body.solid
    match solid.source:
        case Item() as item if body.module:
            return [describe_item(item), f"On deck {solid.decks[0]} of {body.module.id}"]
        case Module() as module:
            return [describe_module(module), *(f"Deck {deck}" for deck in solid.decks)]
        case KeepOut() | Landmark() as area:
            return [f"{solid.part.capitalize()}: {area.id} {area.name}".strip()]
        case Pipe() | Link() as line:
            title = " ".join(filter(None, [type(line).__name__, line.id, line.name]))
            path = "No route yet, so it is drawn direct"
            if route := solid.route:
                path = f"Routed: {metres(round(route.length, 2))}, {counted(route.bends, 'bend')}"
            return [f"{title}: {' to '.join(end_names(line))}", path, *line_facts(line)]
    return []
