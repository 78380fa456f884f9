"""Stage 1 as a quadratic assignment problem. Spare zones hold empty modules."""

import numpy as np


class QuadraticAssignment:
    """A solution gives the zone of each module. Of the rules, only locks are modelled."""

    def __init__(self, project):
        self._project = project
        zones = {zone.id: row for row, zone in enumerate(project.zones)}
        modules = {module.id: row for row, module in enumerate(project.modules)}
        centres = np.array([(zone.x, zone.y) for zone in project.zones])
        self.y = centres[:, 1]
        self.distance = np.abs(centres[:, None] - centres).sum(axis=2)
        self.flow = np.zeros_like(self.distance)
        for first, second, value in project.closeness:
            self.flow[modules[first], modules[second]] = value / 2
        self.flow += self.flow.T
        self.weight = np.zeros(len(zones))
        self.weight[: len(modules)] = [module.weight for module in project.modules]
        locks = [(modules[m.id], zones[m.locked_to]) for m in project.modules if m.locked_to]
        self.locks = np.array(locks, dtype=int).reshape(-1, 2)

    def plan(self, solution):
        zones = (self._project.zones[zone].id for zone in solution)
        return {module.id: zone for module, zone in zip(self._project.modules, zones, strict=False)}
