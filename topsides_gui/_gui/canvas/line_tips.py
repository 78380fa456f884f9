"""What both canvases tell of a pipe or a link."""

from topsides_gui._model.geometry import Nozzle, nozzles_of
from topsides_gui._model.project import Line
from topsides_gui._model.wording import metres, number


def line_facts(line: Line) -> list[str]:
    """A line of text for its data, its drop and each nozzle, where those are given."""
    facts = [describe_line_data(line)]
    if line.min_drop is not None:
        facts.append(f"Must fall by {metres(line.min_drop)} or more")
    for name, nozzle in zip(("Start", "End"), nozzles_of(line), strict=True):
        facts += [f"{name}: {place}" for place in [describe_nozzle(nozzle)] if place]
    return [fact for fact in facts if fact]


def describe_line_data(line: Line) -> str:
    """Such as: 12 in, 700 t/h, 850 kg/m³."""
    data = {"in": line.size, "t/h": line.flow, "kg/m³": line.density}
    return ", ".join(f"{number(value)} {unit}" for unit, value in data.items() if value is not None)


def describe_nozzle(nozzle: Nozzle) -> str:
    parts = []
    if nozzle.along:
        parts.append(
            f"{metres(abs(nozzle.along))} to the {'front' if nozzle.along > 0 else 'back'}"
        )
    if nozzle.across:
        side = "left" if nozzle.across > 0 else "right"
        parts.append(f"{metres(abs(nozzle.across))} to the {side}")
    if nozzle.height is not None:
        parts.append(f"{metres(nozzle.height)} high")
    return ", ".join(parts)
