"""The fields that a list may have, and the headers by which lists call them.

Among a field's names the likeliest comes first. The order of the words in a name does not matter.
A name that ends in ? counts only if the header also states a unit that suits the field.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from topsides_gui._files.tables.columns import MODULE_COLUMN, TABLES
from topsides_gui._files.tables.table import Column, Kind

LINE_KINDS = (Kind.PIPES, Kind.LINKS)
PHASES = ("liquid", "gas")
SIDES = ("length", "width", "height", "diameter", "tangent_length", "dimensions")
WEIGHTS = ("weight", "total_weight", "dry_weight")
"""A row's weight is the first of these that it has."""

SPELLINGS = {
    other: word
    for word, others in {
        "weight": "wt wgt wght mass weights gewicht vekt poids peso 중량 무게 重量",
        "operating": "op oper opr ope operation operational operação operación 운전",
        "dry": "empty seco sec vazio 건조",
        "no": "number num nr nbr nos 번호",
        "equipment": "equip eqpt eqp eq equipt 장비 기기",
        "description": "desc descr beschreibung descrição descripción désignation 설명 "
        "名称 设备名称",
        "length": "len lgth lg länge lengde longueur comprimento longitud 길이 长 长度",
        "width": "breadth wid breite bredde largeur largura ancho 폭 너비 宽 宽度",
        "height": "ht hgt höhe høyde hauteur altura alto 높이 高 高度",
        "diameter": "dia diam ø φ durchmesser diamètre diâmetro diámetro 직경 直径",
        "dimensions": "dimension dims dim abmessungen dimensões 치수 尺寸 外形尺寸",
        "quantity": "qty qnty qtd qté quantidade cantidad antall anzahl quantité 수량 数量",
        "standby": "stby stdby spare spares",
        "orientation": "orient",
        "centre": "center",
        "coordinate": "coord 좌표",
        "position": "pos",
        "min": "minimum",
        "max": "maximum 최대",
        "nominal": "nom",
        "gas": "vapour vapor vap",
        "liquid": "liq",
        "notes": "note",
        "tag": "태그 repère 位号 设备位号",
        "line": "linha ligne línea leitung",
        "flow": "vazão débit caudal 流量",
        "module": "mod modul módulo 모듈 模块",
    }.items()
    for other in others.split()
}

_FILLERS = (
    "of the or em en per each unit overall oa approx estimated est equipment item skid vessel "
    "package baseplate shell dimensions size envelope footprint design normal rated nominal gross "
    "net max main condition process line data new"
)
FILLERS = frozenset(_FILLERS.split())
"""Words that may be dropped from a header that matches no name whole."""

_TAG = "tag, tag no, tag id, identifier"
_SERIAL = "code, ref, no"
_SOURCE = "from, source, from tag, from item, from equipment, from equipment tag, from tag no, "
_SOURCE += "source tag, source equipment, origin, start, upstream, von, de, 출발, 시작"
_TARGET = "to, target, to tag, to item, to equipment, to equipment tag, to tag no, target tag, "
_TARGET += "destination, destination tag, destination equipment, dest, end, downstream, nach, "
_TARGET += "para, vers, 도착, 끝"
_PHASE_FLOW = "# mass flow, # flow rate, # mass flow rate, # volume flow, # rate, #?"
_POSITION = "centre #, # coordinate, # position"
_NAME = "description, service, service description, title, designation, benennung, bezeichnung, "
_NAME += "이름, 명칭"

_IN_EVERY_KIND = {
    "name": _NAME,
    "notes": "remarks, remark, comments, comment, 비고, description",
    "module": "module id, module no, module tag, module code, area, area code, location",
    "status": "rev status, revision status, change",
    "unit": "units, uom, unit of measure, weight unit, length unit, dimensions unit, size unit, "
    "flow unit, 단위",
    "x": _POSITION.replace("#", "x"),
    "y": _POSITION.replace("#", "y"),
    "length": "l, length l, size x, length tt, l tt",
    "width": "w, b, width w, width b, size y",
    "weight": "operating weight, betriebsgewicht, driftsvekt, 운전중량, wet weight, weight, "
    "gross weight, operating load, service weight, installed weight, "
    "full weight, dry operating weight, 操作重量, operating?, w?",
    "total_weight": "total operating weight, total wet weight, total dry weight",
    "dry_weight": "net weight, shipping weight, leergewicht, tørrvekt, 건조중량, 净重, dry?",
    "first": "module 1, from, from module, a, i, module i, id 1, item 1, tag 1, between, module",
    "second": "module 2, to, to module, b, j, module j, id 2, item 2, tag 2, and, other, module",
    "distance": "separation, min distance, min separation, safety distance, gap, 거리, 이격 거리",
}
_OF_LINES = {
    "id": f"line no, line, line id, line tag, line designation, pipe, pipe id, pipe no, link, "
    f"stream, stream no, {_TAG}, {_SERIAL}",
    "name": f"{_NAME}, fluid, fluid name, medium, product",
    "from": _SOURCE,
    "to": _TARGET,
    "size": "line size, pipe size, nominal size, nps, dn, nb, nd, nominal bore, size nps, size dn, "
    "nominal pipe size, nominal diameter, diameter, pipe diameter, bore, od, "
    "outside diameter, 구경",
    "flow": "mass flow, mass flow rate, mass rate, flow, flow rate, volume flow, volumetric flow, "
    "volumetric flow rate, vol flow, actual flow, total flow, total mass flow, "
    "rate?, q?, capacity?, 유량",
    "density": "fluid density, operating density, mixture density, rho, sg, specific gravity, 밀도",
    "liquid_flow": _PHASE_FLOW.replace("#", "liquid"),
    "gas_flow": _PHASE_FLOW.replace("#", "gas"),
    "liquid_density": "liquid sg",
    "connection": "connection cost, connection rate, pipe cost, piping cost, cost?, rate?",
    "horizontal": "horizontal cost, horizontal rate, horizontal pumping, "
    "horizontal pumping cost, horiz",
    "vertical": "vertical cost, vertical rate, vertical pumping, vertical pumping cost, vert, "
    "upward pumping",
    "from_height": "from nozzle height, from nozzle?",
    "to_height": "to nozzle height, to nozzle?",
    "min_drop": "min fall",
}
_SCORE = "# score, # hazard, # affinity"
_CLEARANCE = "# clearance, maintenance #"


def _counts_of(*states: str) -> str:
    return ", ".join(f"{each} quantity, no {each}, no on {each}" for each in states)


_BY_KIND: Mapping[Kind, Mapping[str, str]] = {
    Kind.ZONES: {
        "id": f"zone, zone id, zone no, {_TAG}, slot, 구역, {_SERIAL}",
        "name": f"zone name, {_NAME}",
        "max_weight": "weight limit, max load, capacity, 허용 중량",
    },
    Kind.MODULES: {
        "id": f"module, module id, module no, module tag, module code, {_TAG}, {_SERIAL}",
        "name": f"module name, module description, 모듈명, {_NAME}",
        "weight": f"{_IN_EVERY_KIND['weight']}, module weight",
        "locked_to": "locked, lock, locked zone, fixed zone, fixed to",
        "allowed_zones": "permitted zones, allowed",
        "system": "process system",
        **{key: _SCORE.replace("#", key) for key in ("active", "reactive")},
        "decks.count": "deck count, no of decks, floors, levels",
        "decks.heights": "storey heights",
        "decks.max_load": "deck load, deck load limit",
    },
    Kind.LANDMARKS: {"id": f"landmark, landmark id, {_TAG}", "name": f"landmark name, {_NAME}"},
    Kind.CLOSENESS: {
        "value": "q, closeness value, closeness factor, closeness rating, rating, score, "
        "adjacency, relationship, rel, weight, flow, 근접도"
    },
    Kind.AFFINITIES: {key: _SCORE.replace("#", key) for key in ("engineering", "manning")},
    Kind.SEPARATIONS: {"within": "max distance"},
    Kind.EQUIPMENT: {
        "id": f"{_TAG}, equipment tag, equipment tag no, equipment id, equipment no, item tag, "
        f"장비번호, 기기번호, item id, item no, equipment, item, {_SERIAL}",
        "name": f"equipment name, item name, equipment description, 장비명, 기기명, {_NAME}",
        "type": "equipment type, kind, category, class, 종류, 유형, 형식, typ",
        # The depth is whichever side the other column does not give.
        **{side: f"{_IN_EVERY_KIND[side]}, depth" for side in ("length", "width")},
        "height": "h, height h, height tt, h tt",
        "diameter": "d, od, id?, inside diameter, outside diameter, inner diameter, "
        "outer diameter, diameter id, diameter od, width diameter, w diameter, w d, width id, "
        "width od, w id",
        "tangent_length": "tt, tangent length, tt length, length height, l h, tt length height",
        "dimensions": "size, overall dimensions, footprint, envelope",
        "orientation": "h v, horizontal vertical, hor vert, position",
        "quantity": "no off, no of, no required, count, config, configuration, sparing, "
        "no of units, installed quantity",
        "duty": f"duty standby, duty stand by, {_counts_of('duty', 'operating', 'running')}",
        "standby": f"stand by, {_counts_of('standby', 'stand by')}",
        "rotatable": "can rotate, may rotate, rotate",
        "reversible": "can reverse, may reverse",
        "allowed_decks": "permitted decks, allowed deck, decks",
        "open_above": "nothing above",
        **{
            f"service.{side}": _CLEARANCE.replace("#", side)
            for side in ("front", "back", "left", "right")
        },
    },
    Kind.PIPES: _OF_LINES,
    Kind.LINKS: {
        **_OF_LINES,
        "from.item": _SOURCE,
        "to.item": _TARGET,
        "from.module": "source module, from area",
        "to.module": "target module, destination module, to area",
    },
    Kind.KEEP_OUT: {
        "id": f"area, keep out, keep out area, {_TAG}, {_SERIAL}",
        "module": "module id, module no, module tag",
        "decks": "deck",
        "kind": "area kind",
    },
    Kind.BANKS: {"members": "bank items"},
}


@cache
def fields_of(kind: Kind) -> tuple[Column, ...]:
    """The table's own columns, and those from which a list's values are worked out."""
    table, item = TABLES[kind], TABLES[Kind.EQUIPMENT].column

    def like(key: str, header: str) -> Column:
        return replace(
            item.get(key) or table.column[key], key=header.lower().replace(" ", "_"), header=header
        )

    extras = [like("notes", "Status"), like("notes", "Unit")]
    if "weight" in table.column:
        extras += [like("weight", "Dry weight"), like("weight", "Total weight")]
    if kind is Kind.EQUIPMENT:
        extras += [like("length", each) for each in ("Dimensions", "Diameter", "Tangent length")]
        extras += [like("notes", each) for each in ("Orientation", "Quantity", "Duty", "Standby")]
    if kind in LINE_KINDS:
        extras += [
            like(key, f"{phase.title()} {key}") for phase in PHASES for key in ("flow", "density")
        ]
    return (*([MODULE_COLUMN] if table.in_module else []), *table.columns, *extras)


def names_of(kind: Kind, field: Column) -> list[str]:
    """The field's own header and key come first, unless its names place them."""
    listed = _BY_KIND.get(kind, {}).get(field.key) or _IN_EVERY_KIND.get(field.key, "")
    names = listed.split(", ") if listed else []
    return [*(own for own in (field.header.lower(), field.key) if own not in names), *names]


def naming_fields(kind: Kind) -> list[str]:
    """The keys of the fields that say which row of the project a row of a list is."""
    required = TABLES[kind].required
    keys = (each.key for each in required if each.key == "id" or each.refers)
    return [key for key in keys if not key.endswith(".module")]
