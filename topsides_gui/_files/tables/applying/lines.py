"""The rows of a line list as pipes, within one module, and as links, between two."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from topsides_gui._files.tables.applying.records import Record
from topsides_gui._files.tables.applying.target_modules import stated_modules
from topsides_gui._files.tables.mapping.choices import Option
from topsides_gui._files.tables.mapping.module_names import known_module
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.mapping.vocabulary import PHASES
from topsides_gui._files.tables.pipe_sizes import size_in_line_number
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import quoted, row_numbers
from topsides_gui._files.tables.table import Kind
from topsides_gui._files.tables.tags import expand_tag, looks_like_tag, spelling_key
from topsides_gui._model.project import LinkEnd, Project
from topsides_gui._model.wording import listed, suggestion

_NOZZLE = re.compile(
    r"\s*\([^()]*\)$|[\s/:.,-]+(?:(?:nozzle |noz\.? ?)\w+|N ?\d{1,2}[A-Z]?)$"
    r"|(?:[\s,-]+(?:in|out|inlet|outlet|suction|discharge|top|bottoms?|overhead|shell|tube|side"
    r"|oil|gas|water|liquid|vapou?r|nozzle))+$",
    re.IGNORECASE,
)
_NOT_THE_ITEM = re.compile(r"\b(?:header|line|pipe|tie|\w+stream|on|of|to|from|near)\b", re.I)
_SMALLEST_SIZE, _MOST_FLOW = 0.1, 1e7
_MOST_HINTS = 30  # each takes a search through all the tags

_Groups = dict[str | None, list[Record]]


class _Items:
    """Finds the items that the end of a line names."""

    def __init__(self, project: Project) -> None:
        self.by_id: dict[str, list[LinkEnd]] = defaultdict(list)
        self._by_key: dict[str, list[LinkEnd]] = defaultdict(list)
        self._twins: dict[str, list[str]] = defaultdict(list)  # P-101A and P-101B under P-101
        for module in project.modules:
            for item in module.equipment:
                end = LinkEnd(module.id, item.id)
                self.by_id[item.id].append(end)
                names = (item.id, item.name, f"{item.id} {item.name}", f"{item.name} {item.id}")
                for key in {spelling_key(name) for name in names if name.strip()}:
                    self._by_key[key].append(end)
                if re.search(r"\d-?[A-Z]$", item.id):
                    self._twins[spelling_key(item.id[:-1])].append(item.id)

    def named_by(self, text: str) -> list[list[LinkEnd]]:
        """For each item that the text names, those that it may be. Empty if any is unknown."""
        if text in self.by_id:
            return [self.by_id[text]]
        for name in _names_in(text):
            twins = list(dict.fromkeys(self._twins.get(spelling_key(name), ())))
            for tags in ([name], expand_tag(name), twins):
                found = [self._by_key.get(spelling_key(tag), []) for tag in tags]
                if found and all(len({end.item for end in each}) == 1 for each in found):
                    return found
        return []


def _names_in(text: str) -> Iterator[str]:
    """What may name the item in 'V-101 (N3)', 'Separator (V-101)' or 'HP separator V-101'."""
    yield text
    yield (bare := _NOZZLE.sub("", text[:200]))
    yield from re.findall(r"\(([^()]+)\)$", text)
    tags = [word for word in bare.split() if looks_like_tag(word)]
    # A lone letter may be a part of the tag, as in P-101 C.
    if len(tags) == 1 and not _NOT_THE_ITEM.search(bare) and not re.search(r"\d \w\b", bare):
        yield tags[0]


def group_lines(
    project: Project, mapping: TableMapping, records: Sequence[Record], log: Log
) -> _Groups:
    """The pipes of each module by its id, and the links under None."""
    _take_sizes_from_line_numbers(mapping, records, log)
    items, groups = _Items(project), defaultdict[str | None, list[Record]](list)
    holders = {pipe.id: module.id for module in project.modules for pipe in module.pipes}
    numbers = holders.keys() | {link.id for link in project.links}
    unknown: dict[tuple[str, str], list[tuple[int, str]]] = defaultdict(list)
    respelt: dict[str, str] = {}
    for record, stated in zip(records, stated_modules(project, mapping, records, log), strict=True):
        values, home = record.values, stated and known_module(stated.id, project)
        _join_phases(values)
        keys = [f"{end}.item" if mapping.kind is Kind.LINKS else end for end in ("from", "to")]
        texts = [values.pop(key, None) or "" for key in keys]
        modules = [values.pop(f"{end}.module", None) for end in ("from", "to")]
        if not any(texts) and values.get("id") and values["id"] in numbers:
            groups[home or holders.get(values["id"])].append(record)  # it changes other columns
            continue
        named = [
            _within(items.named_by(text), module and (known_module(module, project) or module))
            for text, module in zip(texts, modules, strict=True)
        ]
        for key, text, module, found in zip(keys, texts, modules, named, strict=True):
            if not found and record.sound:
                unknown[text, module or home or ""].append((record.row, key))
            elif len(found) == 1 and found[0][0].item != text:
                respelt[text] = found[0][0].item
        try:
            for source, target in _pairs(named[0], named[1], home or mapping.usual_module):
                inside = source.module == target.module
                ends = _pipe_ends(source, target) if inside else _link_ends(source, target)
                line = Record(record.row, values | ends, record.sound)
                groups[source.module if inside else None].append(line)
        except ValueError as error:
            log.in_doubt = True
            log.fault(mapping.place(record.row), error)
    if respelt:
        taken = listed((f"'{text}' as {tag}" for text, tag in respelt.items()), 12)
        log.remark(mapping.sheet, f"Read {taken}.")
    _offer_to_skip(mapping, unknown, items, log)
    return groups if mapping.exported else _with_own_ids(mapping, groups, log)


def _join_phases(values: dict[str, Any]) -> None:
    """Liquid and gas in columns of their own make one flow, with the density of the mixture."""
    pairs = [
        (values.pop(f"{each}_flow", None), values.pop(f"{each}_density", None)) for each in PHASES
    ]
    flowing = [(flow, density) for flow, density in pairs if flow]
    total, densities = sum(flow for flow, _ in flowing), [each for _, each in pairs if each]
    if flowing and values.get("flow") is None:
        values["flow"] = min(total, _MOST_FLOW)
    if values.get("density") is None and len(flowing) > 1 and len(densities) > 1:
        values["density"] = round(total / sum(flow / density for flow, density in flowing), 2)
    elif values.get("density") is None and densities:
        values["density"] = next((density for _, density in flowing), densities[0])


def _take_sizes_from_line_numbers(
    mapping: TableMapping, records: Sequence[Record], log: Log
) -> None:
    rows = []
    for record in () if mapping.exported else records:
        size = size_in_line_number(record.values.get("id") or "")
        if size and size >= _SMALLEST_SIZE and record.values.get("size") is None:
            record.values["size"] = size
            rows.append(record.row)
    if rows:
        log.remark(mapping.sheet, f"Took the size from the line number in {row_numbers(rows)}.")


def _within(named: list[list[LinkEnd]], module: str | None) -> list[list[LinkEnd]]:
    kept = [[end for end in ends if module in (None, end.module)] for ends in named]
    return kept if all(kept) else []


def _pairs(
    sources: list[list[LinkEnd]], targets: list[list[LinkEnd]], home: str | None
) -> Iterator[tuple[LinkEnd, LinkEnd]]:
    """A/B to A/B joins each to its own. A tag in several modules is the one nearest at hand."""
    is_paired = len(sources) == len(targets)
    for ends in zip(sources, targets, strict=True) if is_paired else product(sources, targets):
        pairs = list(product(*ends))
        for likelier in (
            [pair for pair in pairs if pair[0].module == pair[1].module == home],
            [pair for pair in pairs if pair[0].module == pair[1].module],
            [pair for pair in pairs if home in (pair[0].module, pair[1].module)],
        ):
            pairs = likelier or pairs
            if likelier:
                break
        if len(pairs) > 1:
            twice = max(ends, key=len)
            raise ValueError(
                f"'{twice[0].item}' is in {listed(end.module for end in twice)}. "
                "Choose one (--module), or add a Module column."
            )
        yield pairs[0][0], pairs[0][1]


def _pipe_ends(source: LinkEnd, target: LinkEnd) -> dict[str, Any]:
    return {"from": source.item, "to": target.item}


def _link_ends(source: LinkEnd, target: LinkEnd) -> dict[str, Any]:
    ends = {"from": source, "to": target}
    return {
        f"{end}.{part}": name for end, at in ends.items() for part, name in at._asdict().items()
    }


def _offer_to_skip(
    mapping: TableMapping,
    unknown: dict[tuple[str, str], list[tuple[int, str]]],
    items: _Items,
    log: Log,
) -> None:
    faults: list[tuple[str, str]] = []
    for (text, module), cells in unknown.items():
        like = (tag for tag in items.by_id if tag != text and abs(len(tag) - len(text)) <= 2)
        hint = suggestion(text, like) if len(faults) < _MOST_HINTS else ""
        hint = hint if items.by_id else "; import the equipment first."
        cause = f"There is no item {quoted([text])}{f' in {module}' * bool(module)}{hint or '.'}"
        others = sorted({row for row, _ in cells[1:]})
        also = f" It is in {row_numbers(others)} too." if others else ""
        faults.append(
            (mapping.place(*cells[0]), cause + also if text else f"An end is blank.{also}")
        )
    if log.offer(mapping, Option.SKIP_UNKNOWN, faults):
        rows = [row for cells in unknown.values() for row, _ in cells]
        names = quoted(dict.fromkeys(text or "(blank)" for text, _ in unknown), 30)
        log.skip(mapping, rows, f"to or from something unknown: {names}")


def _with_own_ids(mapping: TableMapping, groups: _Groups, log: Log) -> _Groups:
    """The branches of a line repeat its number, so the later ones get (2), (3) and so on."""
    counts: Counter[tuple[str | None, str]] = Counter()
    kept: _Groups = {home: [] for home in groups}
    seen, repeated, branches = set(), [], set()
    for home, record in ((home, each) for home, records in groups.items() for each in records):
        if number := record.values.get("id"):
            if (content := (home, *record.values.items())) in seen:
                repeated.append(record.row)
                continue
            seen.add(content)
            counts[home, number] += 1
            if counts[home, number] > 1:
                record.values["id"] = f"{number} ({counts[home, number]})"
                branches.add(record.row)
        kept[home].append(record)
    log.skip(mapping, repeated, "the same as an earlier row")
    if branches:
        rows = row_numbers(sorted(branches))
        log.remark(mapping.sheet, f"Numbered the branches of a line in {rows} with (2) and so on.")
    return kept
