"""The converter keeps the meaning of a public instance: each layout costs what it costs there."""

from dataclasses import replace
from itertools import combinations, permutations

import numpy as np
import pytest

from tests.benchmarks.convert import main
from tests.benchmarks.grid import grid_points
from tests.benchmarks.published import PUBLISHED
from tests.benchmarks.trial import Trial
from topsides_gui import Layout, Placement, check, load

_FLOWS = np.array(
    [[0, 3, 0, 1, 2], [3, 0, 4, 0, 0], [0, 6, 0, 5, 1], [1, 0, 5, 0, 7], [2, 0, 1, 7, 0]]
)
_ROW = "3\n2,4,6\n0,1,2\n1,0,3\n2,3,0\n"


def _distances(points, steps):
    points = np.array(points)
    return np.abs(points[:, None] - points) @ steps


def _qaplib(first, second, header="5", footer=""):
    matrices = ("\n".join(" ".join(map(str, row)) for row in each) for each in (first, second))
    return "\n\n".join([header, *matrices, footer])


@pytest.fixture
def convert(tmp_path):
    def run(kind, text, *options, name="case"):
        (tmp_path / "instance").write_text(text)
        main([kind, str(tmp_path / "instance"), str(tmp_path / f"{name}.yaml"), *options])
        return load(tmp_path / f"{name}.yaml")

    return run


@pytest.mark.parametrize("steps", [(1, 1), (4, 4, 9)])
@pytest.mark.parametrize("seed", range(10))
def test_scattered_points_are_recovered(steps, seed):
    rng = np.random.default_rng(seed)
    points = rng.permutation(np.unique(rng.integers(7, size=(3 + 4 * seed, len(steps))), axis=0))
    distances = _distances(points, steps)
    assert (_distances(grid_points(distances, steps), steps) == distances).all()


@pytest.mark.parametrize(
    ("distances_first", "header", "footer"),
    [(True, "5", ""), (False, "5", "99"), (True, "5 98 99", "")],
)
def test_assignments_cost_half_of_qaplibs_value(convert, distances_first, header, footer):
    distances = _distances([(0, 0), (2, 1), (1, 0), (0, 3), (1, 1)], (2, 2))
    matrices = (distances, _FLOWS) if distances_first else (_FLOWS, distances)
    project = convert("zones", _qaplib(*matrices, header, footer))
    for order in list(permutations(range(5)))[::7]:
        plan = {f"M{module}": f"Z{zone + 1}" for module, zone in enumerate(order, 1)}
        report = check(replace(project, layout=Layout(modules=plan)))
        assert report.valid
        assert report.closeness_cost == (_FLOWS * distances[np.ix_(order, order)]).sum() / 2


def test_floors_become_decks_with_the_unused_cells_kept_clear(convert):
    distances = _distances([(0, 0, 0), (1, 0, 0), (2, 0, 0), (0, 0, 1), (1, 0, 1)], (4, 4, 9))
    project = convert("decks", _qaplib(distances, _FLOWS))
    (module,) = project.modules
    decks, (unused,) = module.decks, module.keep_out
    cells = [
        Placement(deck=deck, x=x, y=y)
        for deck in range(1, decks.count + 1)
        for x in range(2, int(decks.length), 4)
        for y in range(2, int(decks.width), 4)
        if ((deck,), x, y) != (unused.decks, unused.x, unused.y)
    ]
    costs = []
    for order in permutations(cells):
        placements = {f"E{item}": cell for item, cell in enumerate(order, 1)}
        report = check(replace(project, layout=Layout(equipment={"M1": placements})))
        assert report.valid
        costs.append(report.total_cost)
    orders = permutations(range(5))
    assert sorted(costs) == sorted((_FLOWS * distances[np.ix_(o, o)]).sum() / 2 for o in orders)


@pytest.mark.parametrize("text", [_ROW, "3\n2 4 6\n\n0 1 2\n0 0 3\n0 0 0"])
@pytest.mark.parametrize(
    ("rows", "places"), [(1, [(1, 1), (1, 4), (1, 9)]), (2, [(1, 1), (1, 4), (2, 3)])]
)
def test_only_the_distance_along_the_rows_counts(convert, text, rows, places):
    project = convert("rows", text, "--rows", str(rows))
    placements = {f"E{n}": Placement(deck=d, x=x, y=0.5) for n, (d, x) in enumerate(places, 1)}
    report = check(replace(project, layout=Layout(equipment={"M1": placements})))
    gaps = [abs(one[1] - other[1]) for one, other in combinations(places, 2)]
    assert report.valid
    assert report.total_cost == np.dot([1, 2, 3], gaps)
    assert (project.modules[0].decks.count, project.modules[0].decks.length) == (rows, 12)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("rows", "", "must begin with the number of facilities"),
        ("rows", "3\n2 4 six", "line 2: 'six' is not a number"),
        ("rows", "3\n2 4 6\n0 1 2", "3 lengths and 9 flows, but 6 numbers"),
        ("rows", "2\n2 4\n0 1\n5 0", "neither symmetric"),
        ("zones", _ROW, "two matrices of 9 numbers"),
        ("zones", _qaplib(1 - np.eye(5, dtype=int), _FLOWS), "neither matrix"),
        ("decks", _qaplib(_FLOWS, _FLOWS), "neither matrix"),
    ],
)
def test_a_bad_instance_is_refused_with_its_cause(convert, kind, text, message):
    with pytest.raises(SystemExit, match=f"instance: .*{message}"):
        convert(kind, text)


def test_a_case_with_a_published_name_gets_its_reference(convert, tmp_path):
    for name in ("row-S9", "unknown"):
        convert("rows", _ROW, name=name)
    assert Trial.of(tmp_path / "row-S9.yaml").reference == PUBLISHED["row-S9"].value
    assert Trial.of(tmp_path / "unknown.yaml").reference is None
