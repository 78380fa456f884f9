# ruff: noqa: E501
"""Made-up lists in the styles of different companies. A bar separates the cells of a workbook."""

import re

import pytest

from tests.files.import_results import REFUSED, run_import
from tests.files.table_files import book_of, saved

SEP, INTO = "--module SEP", "--into"
V, P = "SEP/V-101 12x3.5x4 140t", "SEP/P-101 3x1.2x1.5 5t"
PUMPS = "SEP/P-101A 3x1.2x1.5 5t; SEP/P-101B 3x1.2x1.5 5t"
TRANSPOSED = REFUSED, "The headers run down column A"
ONE_CELL = REFUSED, "Column B has both ends of a line in one cell"

# fmt: off
# The flags, the list, and what it changes or what its refusal says.
EQUIPMENT = {
    "american": (SEP, """
        EQUIP. NO.|EQUIPMENT NAME|NO. REQ'D|SIZE|DRY WT. (LBS)|OPER. WT. (LBS)|HP
        MBD-1000|HP Production Separator|1|96" OD x 30'-0" S/S|88000|150000|
        PAX-1100 A/B|Pipeline Pumps|2|10' L x 4' W x 5' H|11000|12000|400
        """, "SEP/MBD-1000 9.14x2.44x2.44 68.04t; SEP/PAX-1100A 3.05x1.22x1.52 5.44t; SEP/PAX-1100B 3.05x1.22x1.52 5.44t"),
    "norwegian": ("", """
        Tag number;Tag description;Area;System;Dry weight [kg];Operational weight [kg];Length [mm];Width [mm];Height [mm];COG X;COG Y
        20VA001;1st stage separator;P10;20;80 000;140 000;12 000;3 500;4 000;110,5;12,25
        21PA001A;Export pump;P20;21;4 500;5 000;3 000;1 200;1 500;104;6
        """, "P10/20VA001 12x3.5x4 140t; P20/21PA001A 3x1.2x1.5 5t"),
    "german": (SEP, """
        Pos.;KKS;Benennung;Anzahl;Länge [m];Breite [m];Höhe [m];Leergewicht [t];Betriebsgewicht [t]
        1;V-101;Abscheider;1;12,0;3,5;4,0;80;140
        2;P-101;Pumpe;1;3,0;1,2;1,5;4,5;5
        ;;Summe;;;;;84,5;145
        """, f"{V}; {P}"),
    "korean": (SEP, """
        기기 목록 (단위: mm, kg)
        번호|기기번호|기기명|수량|길이|폭|높이|운전중량|비고
        1|V-101|고압 분리기|1|12000|3500|4000|140000|
        2|P-101A/B|원유 펌프|2|3000|1200|1500|5000|
        |합계||||||150000|
        """, f"{V}; {PUMPS}"),
    "brazilian": (SEP, """
        TAG;Descrição;Qtd.;Comprimento (m);Largura (m);Altura (m);Peso seco (t);Peso em operação (t)
        V-101;Separador;1;12;3,5;4;80;140
        P-101;Bomba;2;3;1,2;1,5;4,5;5
        """, f"{V}; {PUMPS}"),
    "duty and standby in two columns": (SEP, """
        Tag|Duty (kW)|Duty|Stand-by|L|W|H|Weight
        V-101||1|-|12|3.5|4|140
        P-101|75|1|1|3|1.2|1.5|5
        """, f"{V}; {PUMPS}"),
    "duty and standby under one header": (SEP, """
        Tag|Quantity||Length|Width|Height|Weight
        |Operating|Spare|m|m|m|t
        V-101|1|0|12|3.5|4|140
        P-101|1|1|3|1.2|1.5|5
        """, f"{V}; {PUMPS}"),
    "duty and standby in one column": (SEP, """
        Tag,Duty/Standby,L,W,H,Weight
        V-101,1/0,12,3.5,4,140
        P-101,1 / 1,3,1.2,1.5,5
        """, f"{V}; {PUMPS}"),
    "duty and standby beside their sum": (SEP, """
        Tag,Qty,Duty,Standby,L,W,H,Weight
        P-101,2,1,1,3,1.2,1.5,5
        """, PUMPS),
    "a row for the duty pump and one for the standby": (SEP, """
        Tag,Duty,Standby,L,W,H,Weight
        P-101A,1,0,3,1.2,1.5,5
        P-101B,0,1,3,1.2,1.5,5
        """, PUMPS),
    "duty and standby that do not suit the tag": (SEP, """
        Tag,Duty,Standby,L,W,H,Weight
        P-101A/B,2,1,3,1.2,1.5,5
        """, (REFUSED, "cell B2: 'P-101A/B' names 2 items, but the quantity is 3")),
    "a duty alone is a power": (SEP, """
        Tag,Duty,L,W,H,Weight
        P-101,15,3,1.2,1.5,5
        """, (P, "Ignored the column 'Duty'")),
    "a spare beside an operating pressure": (SEP, """
        Tag,Operating,Spare,L,W,H,Weight
        P-101,12,1,3,1.2,1.5,5
        """, P),
    "two duties": (SEP, """
        Tag|Heat||Power||L|W|H|Weight
        |Duty|Margin|Duty|Margin|m|m|m|t
        P-101|12|5|15|5|3|1.2|1.5|5
        """, P),
    "duty and standby powers": (SEP, """
        Tag,Duty (kW),Standby (kW),L,W,H,Weight
        P-101,15,5,3,1.2,1.5,5
        """, P),
    "a column for each item": (SEP, """
        Tag,V-101,P-101
        Service,Separator,Pump
        Length (m),12,3
        Width (m),3.5,1.2
        """, TRANSPOSED),
    "a column for each item, after a cover sheet": ("", """
        # Cover
        Project|Alpha
        # Data sheet
        Parameter|Unit|Item 1|Item 2
        Tag||V-101|P-101
        Length|m|12|3
        Width|m|3.5|1.2
        """, TRANSPOSED),
    "column numbers under the header": (SEP, """
        Tag|Service|Length|Width|Height|Weight
        ||mm|mm|mm|kg
        1|2|3|4|5|6
        V-101|Separator|12000|3500|4000|140000
        P-101|Pump|3000|1200|1500|5000
        """, f"{V}; {P}"),
    "three groups with the same words": (SEP, """
        Tag|Pressure (barg)||Temperature (°C)||Maintenance space (m)||Overall size (m)|||Weight (te)||
        |Design|Operating|Design|Operating|L|W|L|W|H|Dry|Operating|Test
        V-101|40|20|120|60|2|1|12|3.5|4|80|140|190
        """, V),
    "an x in its own column": (SEP, """
        Tag|Service|L x W x H (m)|||||Wt (t)
        V-101|Separator|12|x|3.5|x|4|140
        P-101|Pump|3|x|1.2|x|1.5|5
        """, f"{V}; {P}"),
    "sizes in words": (SEP, """
        Item|Description|Dimensions|Operating mass
        V-101|Horizontal separator|3.5 m ID × 12 m T/T|140 te
        C-101|Glycol contactor|Ø2400 mm x 11000 mm|79 te
        P-101|Pump|3.0 x 1.2 x 1.5 m|5,000.0 kg
        T-101|Tank|4 m dia x 6 m high|60 te
        """, f"SEP/V-101 12x3.5x3.5 140t; SEP/C-101 2.4x2.4x11 79t; {P}; SEP/T-101 4x4x6 60t"),
    "one column for width or diameter": (SEP, """
        Tag|Service|Orientation|Length or T/T (mm)|Width or Dia. (mm)|Height (mm)|Weight (kg)
        V-101|Separator|Horizontal|12000|3500|4000|140000
        V-102|Suction drum|Vertical|4500|1800||12000
        P-101|Pump|-|3000|1200|1500|5000
        """, f"{V}; SEP/V-102 1.8x1.8x4.5 12t; {P}"),
    "width first": (SEP, """
        Tag,Name,W x D x H [mm],Mass [kg]
        UPS-1,UPS,1200 x 800 x 2100,900
        """, "SEP/UPS-1 0.8x1.2x2.1 0.9t"),
    "totals for each quantity": (SEP, """
        Tag|Config.|L (m)|W (m)|H (m)|Unit weight (t)||Total weight (t)|
        |||||Dry|Operating|Dry|Operating
        P-101 A/B|2 x 100%|3|1.2|1.5|4.5|5|9|10
        V-101|1x100%|12|3.5|4|80|140|80|140
        """, f"{PUMPS}; {V}"),
    "a sparing that is no quantity": (SEP, """
        Tag,Sparing,Configuration,L,W,H,Weight
        V-101,None,Horizontal,12,3.5,4,140
        P-101A/B,Duty/standby,Centrifugal,3,1.2,1.5,5
        """, f"{V}; {PUMPS}"),
    "each pump in its row with the pair's quantity": (SEP, """
        Tag,Qty,L,W,H,Weight
        P-101A,2 x 100%,3,1.2,1.5,5
        P-101B,2 x 100%,3,1.2,1.5,5
        """, PUMPS),
    "printed pages": (SEP, """
        ACME|Equipment list|||Page 1 of 2|
        Tag|Service|L (m)|W (m)|H (m)|Weight (t)
        V-101|Separator|12|3.5|4|140
        |Carried forward||||140
        ACME|Equipment list|||Page 2 of 2|
        Tag|Service|L (m)|W (m)|H (m)|Weight (t)
        P-101|Pump|3|1.2|1.5|5
        Prepared by:|AB|Checked by:|CD|Date:|2026-03-02
        """, f"{V}; {P}"),
    "revisions below the list": (SEP, """
        Tag|Service|L (m)|W (m)|H (m)|Weight (t)
        V-101|Separator|12|3.5|4|140

        Rev|Date|Description|By|Checked|Approved
        A1|2026-01-05|Issued for review|AB|CD|EF
        B|2026-03-02|Issued for design|AB|CD|EF
        """, V),
    "a status column": (SEP, """
        Rev,Status,Tag,Service,L,W,H,Weight,Remarks
        B,Active,V-101,Separator,12,3.5,4,140,Boot deleted
        B,Cancelled,V-102,Test separator,7,2,3,41,
        B,New,P-101,Total reflux pump,3,1.2,1.5,5,Removed: spare nozzle
        """, f"{V}; {P}"),
    "numbered systems as headings": ("", """
        No.|Tag|Service|L (m)|W (m)|Weight (t)
        1|OIL SEPARATION||||
        1.1|V-101|Separator|12|3.5|140
        2|GAS COMPRESSION||||
        2.1|K-201|Compressor|9|4|90
        |Total, gas compression||||90
        """, "OIL SEPARATION/V-101 12x3.5 140t; GAS COMPRESSION/K-201 9x4 90t"),
    "types as headings under modules": ("", """
        Tag|Service|L (m)|W (m)
        Area 100: Separation
        Vessels
        V-101|Separator|12|3.5
        Pumps
        P-101|Pump|3|1.2
        Area 200: Compression
        K-201|Compressor|9|4
        """, "100 'Separation'; 100/V-101 12x3.5; 100/P-101 3x1.2; 200 'Compression'; 200/K-201 9x4"),
    "a heading with its module's total": ("", """
        Tag|Service|L (m)|W (m)|Weight (t)
        M10|Separation|||145
        V-101|Separator|12|3.5|140
        P-101|Pump|3|1.2|5
        M20|Compression|||90
        K-201|Compressor|9|4|90
        """, "M10 'Separation'; M10/V-101 12x3.5 140t; M10/P-101 3x1.2 5t; M20 'Compression'; M20/K-201 9x4 90t"),
    "a database's names": ("", """
        EQUIP_TAG,EQUIP_DESC,MODULE_CODE,LENGTH_MM,WIDTH_MM,HEIGHT_MM,DryWeightKg,OperWeightKg
        V-101,Separator,SEP,12000,3500,4000,80000,140000
        P-101,Pump,SEP,3000,1200,1500,5000,NULL
        """, f"{V}; {P}"),
    "a cover and a sheet for each module": ("", """
        # Cover
        Document|Equipment list
        No.|Description|Date
        1|First issue|2026-01-05
        # M10 Separation
        Tag|L (m)|W (m)
        V-101|12|3.5
        # Module M20
        Tag|L (m)|W (m)
        V-101|9|4
        # Summary
        Module|Items
        M10|1
        """, "M10 'Separation'; M10/V-101 12x3.5; M20/V-101 9x4"),
    "a sheet for each type": (SEP, """
        # Vessels
        Tag|Service|I.D. (mm)|T-T (mm)|H/V|Operating wt. (kg)
        V-101|Separator|3500|12000|H|140000
        # Pumps
        Tag|Service|Capacity (m3/h)|Baseplate L (mm)|Baseplate W (mm)|Height (mm)|Weight (kg)
        P-101|Pump|600|3000|1200|1500|5000
        """, f"SEP/V-101 12x3.5x3.5 140t; {P}"),
    "a total of every column": ("", """
        Module,Tag,L,W,H,Weight
        SEP,V-101,12,3.5,4,140
        SEP,P-101,3,1.2,1.5,5
        Total,,15,4.7,5.5,145
        """, f"{V}; {P}"),
    "marks on tags": (SEP, """
        Tag,L,W,H,Weight
        V-101 (HOLD),12,3.5,4,140
        P-101*,3,1.2,1.5,5
        """, f"{V}; {P}"),
    "a unit in the title is no module": ("", """
        Unit: mm, kg
        Tag|L|W|Weight
        V-101|12000|3500|140000
        """, "List/V-101 12x3.5 140t"),
    "modules with sizes and no telling header": ("", """
        Id,Name,Length,Width,Weight
        SEP,Separation,24,22,2600
        """, (REFUSED, "Say which")),
    "no sizes at all": (f"{INTO} {SEP}", """
        Tag,Service,Weight (t)
        V-901,Separator,140
        """, (REFUSED, "New items need a column for Length and Width")),
    "a range for a weight": (SEP, """
        Tag,L,W,Weight
        V-101,12,3.5,120-140
        """, (REFUSED, "cell D2: '120-140' is not a number")),
    "two notes that disagree": (SEP, """
        All dimensions in mm
        Tag|L|W
        V-101|12|3.5
        Note: dimensions are in metres
        """, (REFUSED, "--unit length=UNIT")),
    "modules or items": ("", """
        Id,Name,Type,Weight
        A,Alpha,Process,14
        """, (REFUSED, "Say which (--as modules or --as equipment)")),
    "french": (SEP, """
        Repère;Désignation;Longueur (m);Largeur (m);Hauteur (m);Poids en service (t)
        V-101;Séparateur;12;3,5;4;140
        """, V),
    "chinese": (SEP, """
        序号|设备位号|设备名称|长(mm)|宽(mm)|高(mm)|操作重量(t)
        1|V-101|分离器|12000|3500|4000|140
        合计||||||140
        """, V),
    "W for both width and weight": (SEP, """
        Tag|L (m)|W (m)|H (m)|W (t)
        V-101|12|3.5|4|140
        """, V),
    "thousands of a unit": (SEP, """
        Tag|L|Depth|H|Weight (x1000 kg)
        V-101|12|3.5|4|140
        """, V),
    "a unit on one column of several": (SEP, """
        Tag|L (mm)|W|H|Dry weight (kg)|Operating weight
        V-101|12000|3500|4|80000|140000
        """, V),
    "two weights in a cell": (SEP, """
        Tag|L|W|H|Weight dry / operating (t)
        V-101|12|3.5|4|80 / 140
        """, (V, "larger of two")),
    "old and new tags": (SEP, """
        Old tag|New tag|L|W|H|Weight Rev B
        V-91|V-101|12|3.5|4|140
        """, V),
    "two revisions of the weight": (SEP, """
        Tag|L|W|H|Weight Rev A|Weight Rev B
        V-101|12|3.5|4|140|150
        """, (REFUSED, "both give weight")),
    "a few column numbers": (SEP, """
        Tag|L|W|Weight
        1|2|3|4
        V-101|12|3.5|140
        """, "SEP/V-101 12x3.5 140t"),
    "a total in many words": (SEP, """
        Tag|L|W|H|Weight
        V-101|12|3.5|4|140
        Total weight of module|12|3.5|4|140
        """, V),
    "a group of deleted items": (SEP, """
        Tag|L|W|H|Weight
        V-101|12|3.5|4|140
        DELETED ITEMS
        V-109|9|3|3|90
        PUMPS
        P-101|3|1.2|1.5|5
        """, f"{V}; {P}"),
    "a column that marks deleted items": (SEP, """
        Tag|L|W|H|Weight|Deleted
        V-101|12|3.5|4|140|N
        V-109|9|3|3|90|Y
        """, V),
    "twins joined by a word": (SEP, """
        Tag|L|W|H|Weight
        P-101A and B|3|1.2|1.5|5
        """, PUMPS),
    "the same as another row": (SEP, """
        Tag|L|W|H|Weight
        P-101A|3|1.2|1.5|5
        P-101B|as P-101A|same as above|as P-101A|same
        """, PUMPS),
    "a module with no weight of its own": (SEP, """
        Tag|L|W|H|Weight
        V-101|12|3.5|4|140
        """, (V, "no module weight for SEP (equipment 140 t)")),
}
LINES = {
    "a column for each line": (INTO, """
        Line,L-1,L-2
        From,V-101,P-101A
        To,P-101A,E-101
        """, TRANSPOSED),
    "both ends under one header": (INTO, """
        Line,From / To,Size
        L-1,V-101 / P-101A,8
        """, ONE_CELL),
    "both ends with an arrow": ("--into --as pipes", """
        Line No,Route,Size
        L-1,V-101 to P-101A,8
        L-2,P-101A->E-101,6
        L-3,E-101 → V-201,6
        """, ONE_CELL),
    "a name before the tag": (INTO, """
        Line No.|From|To
        L1|HP separator V-101|E-101 inlet
        """, "V-101>E-101 $100"),
    "a line at an item is not the item": (INTO, """
        Line No.|From|To
        L1|Drain line V-101|E-101
        """, (REFUSED, "no item")),
    "an unread line list is no list of modules": (INTO, """
        Line No.|Route|Size
        L1|over the rack|8
        """, (REFUSED, "--as")),
    "metric": (INTO, """
        Line number;DN;Medium;From;To;Flow rate (m³/h);Density (kg/m³)
        300-PL-1001;300;Oil;V-101;P-101A;600;850
        40-PL-1002;40;Oil;P-101A;E-101;4,5;850
        """, "V-101>P-101A 12in 510t/h 850kg/m3 $1080; P-101A>E-101 1.5in 3.83t/h 850kg/m3 $135"),
    "american": (INTO, """
        LINE #|NPS|SCH|FROM|TO|FLOW (BPD)|S.G.
        1001|1 1/2|80|V-101|P-101A|1000|0.85
        1002|3/4"|160|P-101A|E-101|NNF|0.85
        """, "V-101>P-101A 1.5in 5.63t/h 850kg/m3 $135; P-101A>E-101 0.75in 850kg/m3 $67.5"),
    "the line number in parts": (INTO, """
        Line designation||||Route||Design|
        Size|Fluid|Seq. no.|Class|From|To|Pressure|Temp.
        150|PL|1001|A1|V-101|P-101A|20|90
        80|PL|1002|A1|P-101A|E-101|20|90
        """, "V-101>P-101A 6in $540; P-101A>E-101 3in $270"),
    "ends with their descriptions": (INTO, """
        Line No.|From||To|
        |Tag|Description|Tag|Description
        20-PL-1001-10"-A1|V-101|Separator|P-101|Oil pumps
        20-PG-1002-DN400|v 101 gas outlet|Separator|V-201 / N1|Scrubber
        """, "V-101>P-101A 10in $900; V-101>P-101B 10in $900; SEP/V-101>COMP/V-201 16in $1440"),
    "each flow with its unit": (INTO, """
        Line,Size,From,To,Flow,Unit
        L1,12,V-101,P-101A,85000,kg/h
        L2,8,P-101A,E-101,20,kg/s
        L3,16,V-201,K-201,45,MMSCFD
        """, "V-101>P-101A 12in 85t/h $1080; P-101A>E-101 8in 72t/h $720; V-201>K-201 16in $1440"),
    "liquid and gas flows": (INTO, """
        Line|Size (in)|From|To|Liquid||Vapour|
        ||||Flow (kg/h)|Density (kg/m3)|Flow (kg/h)|Density (kg/m3)
        L1|12|V-101|P-101A|85000|850||
        L2|16|V-201|K-201|||40000|20
        """, "V-101>P-101A 12in 85t/h 850kg/m3 $1080; V-201>K-201 16in 40t/h 20kg/m3 $1440"),
    "a reducer and a size on hold": (INTO, """
        Line,Size,From,To
        L1,"8""x6""\",V-101,P-101A
        L2,HOLD,P-101A,E-101
        """, "V-101>P-101A 8in $720; P-101A>E-101 $100"),
    "the cost of a whole line": (INTO, """
        Line No,Size,From,To,Length (m),Cost
        L1,12,V-101,P-101A,25,5000
        """, "V-101>P-101A 12in $1080"),
    "outside diameters": (INTO, """
        Pipe ID,OD (mm),Origin,Destination
        L1,323.9,V-101,P-101A
        L2,60.3,P-101A,E-101
        """, "V-101>P-101A 12in $1080; P-101A>E-101 2in $180"),
    "ends off the list": ("--into --skip-unknown", """
        Line No.|Size|From|To
        PRODUCTION
        L1|12|Turret|V-101
        L2|12|V-101|E-101
        L3|2|E-101|
        L4|4|PSV-101|HP flare header
        Notes
        1|All lines are carbon steel.
        """, "V-101>E-101 12in $1080"),
}
PLANS = {
    "a column for each module": ("", """
        Module,M1,M2,M3
        Weight,100,200,300
        """, TRANSPOSED),
    "a weight report": ("", """
        No.|Module|Description|Dry (t)|Operating (t)|VCG (m)
        1|M10|Separation|1900|2600|8
        2|M20|Compression|2800|3100|9
        ||Topsides total|4700|5700|
        """, "M10 'Separation' 2600t; M20 'Compression' 3100t"),
    "a total with no label": ("", """
        Module,Weight (t)
        M10,2600
        M20,3100
        ,5700
        """, "M10 2600t; M20 3100t"),
    "REL letters with reasons and a key": (INTO, """
        Relationship chart
        |SEP|COMP|POWER
        SEP||A/1|u
        COMP|||E (2,3)
        POWER|||

        A|Absolutely necessary
        E|Especially important
        """, "SEP~COMP 8; COMP~POWER 6"),
    "spacing in feet": (INTO, """
        Minimum spacing (ft)
        |SEP|COMP|LQ
        SEP|X||
        COMP|25|X|
        LQ|200|100|X
        """, "SEP|COMP 7.62m; SEP|LQ 60.96m; COMP|LQ 30.48m"),
    "a chart with its labels on the right": (INTO, """
        POWER,COMP,SEP,Module
        1,4,0,SEP
        3,0,4,COMP
        0,3,1,POWER
        """, "SEP~POWER 1; SEP~COMP 4; COMP~POWER 3"),
    "distances that may be measured": (INTO, """
        Distance,SEP,COMP,LQ
        SEP,0,25,120
        COMP,25,0,95
        LQ,120,95,0
        """, (REFUSED, "--as separations")),
    "flows both ways in a list": ("--into --sum-halves", """
        From,To,Flow
        SEP,COMP,40
        COMP,SEP,10
        COMP,POWER,5
        """, "SEP~COMP 50; COMP~POWER 5"),
    "a chart beside a sheet of other things": (INTO, """
        # Areas
        No|Name|Length|Shift
        1|Stores|20|Day
        # Chart
        |SEP|COMP|POWER
        SEP||4|1
        COMP|||3
        POWER|||
        """, "SEP~COMP 4; SEP~POWER 1; COMP~POWER 3"),
    "a contingency is no module": ("", """
        Module|Weight (t)
        M1|1200
        M2|1000
        All modules|2200
        Contingency 10%|220
        """, "M1 1200t; M2 1000t"),
    "no minimum in a spacing chart": (INTO, """
        Spacing (m)|SEP|COMP|LQ
        SEP|X|15|30
        COMP||X|NM
        LQ|||X
        """, "SEP|COMP 15m; SEP|LQ 30m"),
}
# fmt: on
GROUPS = {"equipment": EQUIPMENT, "lines": LINES, "plan": PLANS}


def written(text, folder):
    text = "\n".join(line.strip() for line in text.strip().splitlines())
    if "|" not in text:
        path, content = folder / "list.csv", text.encode()
    else:
        _, *parts = re.split(
            r"^# (.*)\n", text if text[0] == "#" else f"# List\n{text}", flags=re.M
        )
        sheets = {
            name: [list(map(stored, line.split("|"))) for line in lines.splitlines()]
            for name, lines in zip(parts[::2], parts[1::2], strict=True)
        }
        path, content = folder / "list.xlsx", saved(book_of(**sheets))
    path.write_bytes(content)
    return path


def stored(text):
    return float(text) if re.fullmatch(r"\d+(\.\d+)?", text) else text or None


@pytest.mark.parametrize(
    ("flags", "text", "expected"),
    [
        pytest.param(*case, id=f"{group}: {name}")
        for group, cases in GROUPS.items()
        for name, case in cases.items()
    ],
)
def test_a_list_is_read_rightly_or_refused_with_the_cause(flags, text, expected, tmp_path):
    changes, said = expected if isinstance(expected, tuple) else (expected, "")
    result = run_import(written(text, tmp_path), flags, tmp_path)
    assert result.changes == changes, result.said
    assert said in result.said
