"""Seeded random cases with all rules mixed.

Each is grown around a random layout, keeping only the rules that this layout obeys. So a case is
as tight as chance makes it, yet known to be solvable, and a search that finds nothing is at fault.
"""

import math
from dataclasses import replace
from itertools import combinations
from random import Random

from topsides_gui import (
    Clearance,
    Closeness,
    Decks,
    Item,
    KeepOut,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Separation,
    Zone,
    check,
)
from topsides_gui._model.geometry import item_centre, pipe_ends
from topsides_gui._model.project import OffsetLimit
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.plan import verify_assignment

_ATTEMPTS = 200


def random_module(rng, items, room=(12, 9), step=0.1, name="M", version=2):
    """A module and a valid layout of it. Every edge, centre and nozzle is at a multiple of `step`.

    It has the rules of that `version` of the file format.
    """

    def length(low, high):
        return round(step * rng.randint(math.ceil(low / step), math.floor(high / step)), 6)

    def size():
        return {"length": 2 * length(0.4, room[0] / 3), "width": 2 * length(0.4, room[1] / 3)}

    def spot():
        return {"x": length(0, room[0]), "y": length(0, room[1])}

    def clearance():
        return Clearance(x=rng.choice([0, length(0, 1)]), y=rng.choice([0, length(0, 1)]))

    def some_decks():
        return tuple(sorted(rng.sample(range(1, count + 1), rng.randint(1, count))))

    count = rng.randint(1, 3)
    decks = Decks(count=count, height=4, length=room[0], width=room[1], cost=rng.choice([0, 70]))
    module = Module(id=name, decks=decks, edge_margin=clearance(), spacing=clearance())
    layout = {}
    for _ in range(_ATTEMPTS):
        at = Placement(deck=rng.randint(1, count), **spot(), rotated=rng.random() < 0.4)
        item = Item(
            id=f"U{len(layout)}",
            type=rng.choice(["pump", "vessel", ""]),
            **size(),
            height=rng.choice([None, 2, 4, 6, 13]),
            rotatable=rng.random() < 0.7,
            allowed_decks=some_decks() if rng.random() < 0.3 else None,
            locked_at=at if rng.random() < 0.15 else None,
        )
        grown = replace(module, equipment=(*module.equipment, item))
        if not verify_equipment(grown, layout | {item.id: at}):
            module, layout = grown, layout | {item.id: at}
        if len(layout) == items:
            break

    names = [*layout, *(item.type for item in module.equipment if item.type)]
    for attempt in range(rng.choice([0, 4])):
        area = KeepOut(id=f"K{attempt}", **spot(), **size(), decks=rng.choice([None, some_decks()]))
        rule = Separation(between=tuple(rng.choices(names, k=2)), distance=length(1, 4))
        for field, row in (("keep_out", area), ("separations", rule)):
            stricter = replace(module, **{field: (*getattr(module, field), row)})
            module = module if verify_equipment(stricter, layout) else stricter
    ends = [rng.choices([*layout], k=2) for _ in range(2 * len(layout))]
    pipes = tuple(Pipe(source=source, target=target, **_piping(rng)) for source, target in ends)
    module = replace(module, pipes=pipes)
    if version == 1:
        return module, layout
    # A generator of its own, so that both versions of a case start from the same module.
    return _RuleMixer(Random(repr(layout)), module, layout, step).with_version_2_rules()


class _RuleMixer:
    """Tries the rules of format version 2 on a module, and keeps those that its layout obeys."""

    def __init__(self, rng, module, layout, step):
        self._rng, self._module, self._layout, self._step = rng, module, layout, step

    def with_version_2_rules(self):
        rng, decks = self._rng, self._module.decks
        heights = tuple(rng.choices([3, 5, 7], k=rng.randint(0, decks.count)))
        self._try(decks=replace(decks, heights=heights))
        for item in self._module.item_by_id:
            self._try_facing(item)
        for _ in range(rng.choice([0, 3, 8])):
            self._try_bank()
        for item in self._module.item_by_id:
            self._try_item(item, open_above=rng.random() < 0.15)
            for side in rng.sample(["front", "back", "left", "right"], rng.choice([0, 1, 3])):
                service = replace(self._module.item_by_id[item].service, **{side: self._length(2)})
                self._try_item(item, service=service)
        for row in range(len(self._module.keep_out)):
            areas = list(self._module.keep_out)
            areas[row] = replace(areas[row], kind=rng.choice(["walkway", "exit", "obstacle"]))
            self._try(keep_out=tuple(areas))
        self._try(pipes=tuple(map(self._with_nozzles_and_drop, self._module.pipes)))
        if self._layout:
            self._try_weight_limits()
        return self._module, self._layout

    def _try(self, layout=None, **changes):
        module, layout = replace(self._module, **changes), layout or self._layout
        if not verify_equipment(module, layout):
            self._module, self._layout = module, layout

    def _try_item(self, name, layout=None, **changes):
        items = (replace(i, **changes) if i.id == name else i for i in self._module.equipment)
        self._try(layout, equipment=tuple(items))

    def _length(self, most):
        return round(self._step * self._rng.randint(1, round(most / self._step)), 6)

    def _try_facing(self, name):
        at = replace(self._layout[name], reversed=self._rng.random() < 0.4)
        self._try_item(
            name,
            self._layout | {name: at},
            locked_at=self._module.item_by_id[name].locked_at and at,
            reversible=at.reversed or self._rng.random() < 0.7,
        )

    def _try_bank(self):
        """An item that is in no bank moves into line with another, and joins that one's."""
        banks, names = self._module.banks, list(self._layout)
        single = [name for name in names if not any(name in bank for bank in banks)]
        if not single or len(names) < 2:
            return
        item = self._rng.choice(single)
        leader = self._rng.choice([name for name in names if name != item])
        across = "x" if self._layout[leader].rotated else "y"
        at = replace(self._layout[leader], **{across: getattr(self._layout[item], across)})
        bank = next((bank for bank in banks if leader in bank), (leader,))
        others = (each for each in banks if each != bank)
        self._try(self._layout | {item: at}, banks=(*others, (*bank, item)))

    def _with_nozzles_and_drop(self, pipe):
        rng = self._rng
        keys = rng.sample(["from_along", "from_across", "to_along", "to_across"], rng.randint(0, 3))
        start, end = pipe_ends(self._module, self._layout, pipe)
        falls = start.z >= end.z and rng.random() < 0.4
        return replace(
            pipe,
            min_drop=rng.choice([0, start.z - end.z]) if falls else None,
            **{key: rng.choice([-1, 1]) * self._length(2) for key in keys},
        )

    def _try_weight_limits(self):
        rng, decks, layout = self._rng, self._module.decks, self._layout
        items = [replace(i, weight=rng.choice([0, 2, 5, 30])) for i in self._module.equipment]
        self._try(equipment=tuple(items))
        weights = [item.weight for item in items]
        if not any(weights):
            return
        centres = [item_centre(item, layout[item.id], decks) for item in items]
        x, y, z = (
            sum(weight * at for weight, at in zip(weights, axis, strict=True)) / sum(weights)
            for axis in zip(*centres, strict=True)
        )
        load = max(
            sum(item.weight for item in items if layout[item.id].deck == deck + 1)
            for deck in range(decks.count)
        )

        def limit(value):
            return rng.choice([None, round(math.ceil(value / self._step) * self._step, 6)])

        self._try(
            decks=replace(decks, max_load=limit(load)),
            max_offset=OffsetLimit(
                x=limit(abs(x - decks.length / 2)), y=limit(abs(y - decks.width / 2))
            ),
            max_vcg=limit(z),
        )


def random_plant(rng, modules=5, equipped=2, items=4, version=2):
    """A project with both stages and links. Its layout is valid."""
    zones = [
        Zone(id=f"{side}{bay}", x=20 * bay, y=y, length=rng.choice([10, 14, 18]), width=12)
        for side, y in (("P", 8), ("S", -8))
        for bay in range(1, modules // 2 + 2)
    ]
    rng.shuffle(zones)
    all_modules, equipment = [], {}
    for row in range(modules):
        module, home = Module(id=f"M{row}"), zones[row]
        if row < equipped:
            module, equipment[module.id] = random_module(
                rng, items, name=module.id, version=version
            )
        weight = rng.randint(1, 20) * 100
        zones[row] = replace(
            home,
            length=max(home.length, module.decks.length if module.decks else 0),
            max_weight=rng.choice([None, weight, weight + 500]),
        )
        allowed = tuple(dict.fromkeys(zone.id for zone in (*rng.sample(zones, 3), home)))
        rules = rng.choice([{}, {}, {"locked_to": home.id}, {"allowed_zones": allowed}])
        all_modules.append(replace(module, weight=weight, **rules))

    plan = {module.id: zone.id for module, zone in zip(all_modules, zones, strict=False)}
    pairs = list(combinations(plan, 2))
    ends = [[LinkEnd(module, item) for item in placed] for module, placed in equipment.items()]
    project = Project(
        zones=tuple(sorted(zones, key=lambda zone: zone.id)),
        modules=tuple(rng.sample(all_modules, modules)),
        closeness=tuple(Closeness(*pair, rng.randint(0, 8)) for pair in pairs),
        closeness_rate=rng.choice([0.5, 1, 3]),
        links=tuple(
            Link(source=rng.choice(these), target=rng.choice(those), **_piping(rng))
            for these, those in (rng.sample(ends, 2) for _ in range(3 if equipped > 1 else 0))
        ),
        layout=Layout(modules=plan, equipment=equipment),
    )
    for pair in rng.sample(pairs, 3):
        rule = Separation(between=pair, distance=rng.choice([4, 5, 20]))
        stricter = replace(project, separations=(*project.separations, rule))
        project = project if verify_assignment(stricter, plan) else stricter
    return replace(project, max_tcg=rng.choice([None, check(project).tcg]))


def with_poor_start(rng, project):
    """The project with no layout, or with a partial one that breaks rules and locks at random."""
    if rng.random() < 0.5:
        return replace(project, layout=Layout())

    def anywhere():
        x, y = rng.uniform(-3, 15), rng.uniform(-3, 12)
        return Placement(deck=rng.randint(1, 4), x=x, y=y, rotated=rng.random() < 0.5)

    layout = Layout(
        modules={module: rng.choice(project.zones).id for module in [*project.layout.modules][1:]},
        equipment={
            module: {item: anywhere() for item in placed if rng.random() < 0.8}
            for module, placed in project.layout.equipment.items()
        },
    )
    return replace(project, layout=layout)


def _piping(rng):
    return {
        "connection": rng.choice([0, 1, 5, 12.5]),
        "horizontal": rng.choice([0, 2, 8]),
        "vertical": rng.choice([0, 3, 40]),
        "from_height": rng.choice([None, None, 0, 5]),
        "to_height": rng.choice([None, None, 1, 7]),
    }
