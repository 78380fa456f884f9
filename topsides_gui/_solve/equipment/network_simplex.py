"""The network simplex method, for the cheapest coordinates of points along one axis.

Each arc joins two points and has a rest length. Its flow is the force with which it pushes its head
away from its tail: the most if it is shorter than that, and the least if it is longer. The
coordinates are cheapest when the forces on each point cancel. Finding such forces is a minimum-cost
flow problem, whose node potentials are the coordinates (Ahuja, Magnanti and Orlin, Network Flows,
chapter 11).
"""

import numpy as np

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.equipment.poses import Records, index

ARC = np.dtype(
    [
        ("tail", np.uint32),
        ("head", np.uint32),
        ("length", np.float64),
        ("can_rise", np.int64),  # how much more flow it can take; whole numbers prevent cycling
        ("can_fall", np.int64),
    ],
    align=True,
)
_LINKS = ("parent", "arc", "depth", "first_child", "next_sibling", "previous_sibling")
NODE = np.dtype([("at", np.float64), *((name, np.int64) for name in _LINKS)], align=True)

_NONE = -1
_NEGLIGIBLE = 1e-9  # metres


def first_tree(arcs: Records, count: int) -> Records:
    """The root is node `count`, at 0. Arc `i` leads from it to node `i`, and can rise and fall."""
    nodes, rows = np.zeros(count + 1, dtype=NODE), np.arange(count)
    others, root = nodes[:count], nodes[count]
    others["at"], others["arc"] = arcs["length"][:count], rows
    others["parent"], others["depth"], others["first_child"] = count, 1, _NONE
    others["previous_sibling"], others["next_sibling"] = rows - 1, rows + 1
    others["next_sibling"][-1] = root["parent"] = _NONE
    return nodes


@lean_kernel
def pivot_until_optimal(arcs: Records, nodes: Records, block: int, most_pivots: int) -> bool:
    """Whether it got there. Each pivot takes the most strained of the next `block` arcs."""
    arc = 0
    for _ in range(most_pivots):
        entering, worst, looked_at = _NONE, _NEGLIGIBLE, 0
        while looked_at < len(arcs) and (entering == _NONE or looked_at < block):
            arc = index(arc + 1) if arc + 1 < len(arcs) else 0
            each = arcs[arc]
            stretch = nodes[each.head].at - nodes[each.tail].at - each.length
            strain = max(stretch * (each.can_fall > 0), -stretch * (each.can_rise > 0))
            if strain > worst:
                entering, worst = arc, strain
            looked_at += 1
        if entering == _NONE:
            return True
        _pivot(arcs, nodes, entering)
    return False


@inlined
def _pivot(arcs: Records, nodes: Records, entering: int) -> None:
    """Send flow over the arc from `source` to `sink`, and back through the tree."""
    arc = arcs[entering]
    tail, head = index(arc.tail), index(arc.head)
    stretch = nodes[head].at - nodes[tail].at - arc.length
    source, sink = (tail, head) if stretch < 0 else (head, tail)
    flow = arc.can_rise if stretch < 0 else arc.can_fall

    # Of the arcs that fill first, the last on the way round from the apex leaves the tree.
    one, two, leaving, on_sink_side = source, sink, _NONE, False
    while one != two:
        if nodes[one].depth > nodes[two].depth:
            up = arcs[nodes[one].arc]
            spare = up.can_rise if up.head == one else up.can_fall
            if spare < flow:
                flow, leaving, on_sink_side = spare, one, False
            one = nodes[one].parent
        else:
            up = arcs[nodes[two].arc]
            spare = up.can_fall if up.head == two else up.can_rise
            if spare <= flow:
                flow, leaving, on_sink_side = spare, two, True
            two = nodes[two].parent

    _add_flow(arcs, entering, flow if stretch < 0 else -flow)
    for node, downward in ((source, flow), (sink, -flow)):
        while flow and node != one:
            row = nodes[node].arc
            _add_flow(arcs, row, downward if arcs[row].head == node else -downward)
            node = nodes[node].parent
    if leaving != _NONE:
        moved, anchor = (sink, source) if on_sink_side else (source, sink)
        _rehang(nodes, moved, anchor, entering, leaving)
        _shift_subtree(nodes, moved, -stretch if moved == head else stretch)


@inlined
def _add_flow(arcs: Records, arc: int, flow: int) -> None:
    arcs[arc].can_rise -= flow
    arcs[arc].can_fall += flow


@inlined
def _rehang(nodes: Records, node: int, parent: int, arc: int, last: int) -> None:
    """Hang a node from a new parent, and reverse the path from it up to `last`."""
    while parent != last:
        each = nodes[node]
        old_parent, old_arc = each.parent, each.arc
        if each.previous_sibling == _NONE:
            nodes[old_parent].first_child = each.next_sibling
        else:
            nodes[each.previous_sibling].next_sibling = each.next_sibling
        if each.next_sibling != _NONE:
            nodes[each.next_sibling].previous_sibling = each.previous_sibling
        each.parent, each.arc = parent, arc
        each.previous_sibling, each.next_sibling = _NONE, nodes[parent].first_child
        if each.next_sibling != _NONE:
            nodes[each.next_sibling].previous_sibling = node
        nodes[parent].first_child = node
        node, parent, arc = old_parent, node, old_arc


@inlined
def _shift_subtree(nodes: Records, top: int, by: float) -> None:
    """Its depths are set too."""
    node = top
    while True:
        nodes[node].at += by
        nodes[node].depth = nodes[nodes[node].parent].depth + 1
        if nodes[node].first_child != _NONE:
            node = nodes[node].first_child
            continue
        while node != top and nodes[node].next_sibling == _NONE:
            node = nodes[node].parent
        if node == top:
            return
        node = nodes[node].next_sibling
