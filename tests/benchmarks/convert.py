"""Makes a project file from a public instance: `python -m tests.benchmarks.convert KIND FILE OUT`.

zones  A QAPLIB file whose distances are rectilinear on a grid. Its facilities become modules.
decks  The same with floors, such as kra30a. They become square items that fill a module's decks.
rows   A row layout file: the count, the lengths, then the flows. A row is a deck one item wide.

Each pair counts once, so costs are half of QAPLIB's. Name OUT as in `published.py`, and
`tests.benchmarks.search` compares its results with the published value.
"""

import argparse
import math
import sys
from itertools import product
from pathlib import Path

import numpy as np

from tests.benchmarks.grid import grid_points
from topsides_gui import (
    Closeness,
    Decks,
    Item,
    KeepOut,
    Module,
    Pipe,
    Project,
    ProjectError,
    Zone,
    save,
)

_ANY_HEIGHT = 5  # of decks between which no pipe pays to climb


class InstanceError(ValueError):
    """The file is not an instance of the kind that was asked for."""


def main(arguments=None):
    parser = argparse.ArgumentParser(
        prog="python -m tests.benchmarks.convert",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("kind", choices=["zones", "decks", "rows"])
    add("file", type=Path, help="the public instance")
    add("out", type=Path, help="the project file to write")
    add("--rows", type=int, metavar="N", help="for the kind rows (default: 1)")
    options = parser.parse_args(arguments)
    if options.rows is not None and (options.kind != "rows" or options.rows < 1):
        parser.error("--rows must be 1 or more, and needs the kind rows")
    try:
        text, name = options.file.read_text(encoding="utf-8-sig"), options.out.stem
        if options.kind == "rows":
            project = as_rows(name, text, options.rows or 1)
        else:
            project = (as_zones if options.kind == "zones" else as_decks)(name, text)
        save(project, options.out)
    except (InstanceError, UnicodeError) as error:
        sys.exit(f"{options.file}: {error}")
    except (OSError, ProjectError) as error:
        sys.exit(str(error))


def as_zones(name, text):
    flows, points, (step, _) = _on_grid(text, _plane_steps)
    middle = points[:, 1].max() / 2
    zones = (
        Zone(id=f"Z{row}", x=(x + 0.5) * step, y=(y - middle) * step, length=step, width=step)
        for row, (x, y) in enumerate(points.tolist(), 1)
    )
    return Project(
        name=name,
        zones=tuple(zones),
        modules=tuple(Module(id=f"M{row + 1}") for row in range(len(flows))),
        closeness=tuple(Closeness(f"M{i}", f"M{j}", flow) for i, j, flow in _pairs(flows)),
    )


def as_decks(name, text):
    flows, points, (side, _, height) = _on_grid(text, _storey_steps)
    along, across, floors = (points.max(axis=0) + 1).tolist()
    unused = {*product(range(along), range(across), range(floors))} - {*map(tuple, points.tolist())}
    square = {"length": side, "width": side}
    module = Module(
        id="M1",
        decks=Decks(count=floors, height=height, length=along * side, width=across * side),
        equipment=tuple(Item(id=f"E{row + 1}", **square) for row in range(len(flows))),
        pipes=_pipes(flows, "connection"),
        keep_out=tuple(
            KeepOut(id=f"K{row}", x=(x + 0.5) * side, y=(y + 0.5) * side, decks=(z + 1,), **square)
            for row, (x, y, z) in enumerate(sorted(unused), 1)
        ),
    )
    return Project(name=name, modules=(module,))


def as_rows(name, text, rows):
    """As in the literature, only the distance along the rows counts. Gaps are allowed."""
    count, numbers = _numbers(text)
    if len(numbers) != count + count**2:
        raise InstanceError(
            f"{count} facilities need {count} lengths and {count**2} flows, "
            f"but {len(numbers)} numbers follow the count"
        )
    lengths, flows = numbers[:count].tolist(), numbers[count:].reshape(count, count)
    if not np.tril(flows, -1).any() or not np.triu(flows, 1).any():
        flows = flows + flows.T
    if (flows != flows.T).any():
        raise InstanceError("the flows are neither symmetric nor on one side of the diagonal")
    module = Module(
        id="M1",
        decks=Decks(count=rows, height=_ANY_HEIGHT, length=sum(lengths), width=1),
        equipment=tuple(
            Item(id=f"E{row}", length=length, width=1) for row, length in enumerate(lengths, 1)
        ),
        pipes=_pipes(flows, "connection" if rows == 1 else "horizontal"),
    )
    return Project(name=name, modules=(module,))


def _numbers(text):
    """The count with which a file begins, and the numbers after it."""
    numbers = []
    for row, line in enumerate(text.splitlines(), 1):
        for word in line.replace(",", " ").split():
            try:
                number = float(word)
            except ValueError:
                number = math.nan
            if not 0 <= number < math.inf:
                raise InstanceError(f"line {row}: '{word}' is not a number of 0 or more")
            numbers.append(number)
    if not numbers or numbers[0] < 2 or not numbers[0].is_integer():
        raise InstanceError("it must begin with the number of facilities, 2 or more")
    return int(numbers[0]), np.array(numbers[1:])


def _on_grid(text, steps_of):
    """The flows, the places on a grid, and its steps. Either matrix may be the distances."""
    count, numbers = _numbers(text)
    # Some copies give known costs after the count, on its line, and some give one at the end.
    header = text.strip().splitlines()[0].replace(",", " ").split()
    numbers = numbers[len(header) - 1 if len(header) <= 3 else 0 :]
    if len(numbers) - 2 * count**2 not in (0, 1):
        raise InstanceError(
            f"{count} facilities need two matrices of {count**2} numbers, "
            f"but {len(numbers)} numbers follow the count"
        )
    first, second = numbers[: 2 * count**2].reshape(2, count, count)
    for distances, flows in ((first, second), (second, first)):
        whole = distances.astype(np.int64)
        if whole.any() and (whole == distances).all():
            steps = steps_of(whole)
            if steps and (points := grid_points(whole, steps)) is not None:
                return (flows + flows.T) / 2, points, steps
    shape = "one level" if steps_of is _plane_steps else "floors"
    raise InstanceError(f"neither matrix holds the rectilinear distances of a grid with {shape}")


def _plane_steps(distances):
    step = int(np.gcd.reduce(distances, axis=None))
    return step, step


def _storey_steps(distances):
    """The shortest distance is a cell's side, and the shortest that is no multiple is a storey."""
    side = int(distances[distances > 0].min())
    climbs = distances[distances % side > 0]
    return (side, side, int(climbs.min())) if len(climbs) else None


def _pairs(flows):
    """Each pair with a flow, once, numbered from 1."""
    return [(i + 1, j + 1, flows.item(i, j)) for i, j in np.argwhere(np.triu(flows, 1)).tolist()]


def _pipes(flows, rate):
    return tuple(Pipe(source=f"E{i}", target=f"E{j}", **{rate: f}) for i, j, f in _pairs(flows))


if __name__ == "__main__":
    main()
