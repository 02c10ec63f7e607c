"""What a report says about the site."""

from khangchan.codes import sites
from khangchan.codes.tcvn9386 import ground
from khangchan.parts.action.parameter import GIVEN
from khangchan.parts.action.site import Site
from khangchan.parts.action.symbols import BOREHOLE_MEANINGS
from khangchan.parts.sources import QCVN_02, TCVN_9386
from khangchan.parts.words import SOURCE, VALUE
from khangchan.report.document import Block, Calculation, Cell, Column, Notice, Paragraph, Section, Table, Verdict
from khangchan.text import Text, join

_CONFIRM = Text(
    "Đề nghị xác nhận a~gR~ của địa điểm theo QCVN 02:2022/BXD, Bảng 6.1.",
    "Please confirm the site's a~gR~ against QCVN 02:2022/BXD, Table 6.1.",
)


def site_section(site: Site) -> Section:
    blocks: list[Block] = [TCVN_9386[site.table.edition], _facts(site)]
    if site.takes_agR_from_table:
        blocks.append(Notice(_CONFIRM, "info"))
    if site.borehole is not None:
        blocks += _borehole(site.borehole)
    if site.district is not None or site.takes_type_from_table:
        provenance = Text("Nguồn số liệu địa điểm", "Where the site's data come from")
        blocks += [QCVN_02, Section(provenance, [Paragraph(sites.SOURCE)], "appendix")]
    return Section(Text("Địa điểm xây dựng", "Site"), blocks, "inputs", BOREHOLE_MEANINGS)


def in_gravities(agR: float) -> Text:
    """To two places, as the zoning table prints it, unless it has more."""
    return Text("{agR:.2f} g" if round(agR, 2) == agR else "{agR} g", agR=agR)


def _facts(site: Site) -> Table:
    table, district = site.table, site.district
    rows: list[list[Cell]] = []
    if table.place is not None:
        rows.append([Text("Địa điểm", "Place"), table.place, GIVEN])
    if district is not None:
        rows += _look_up_rows(district)
    from_borehole = Text("Hố khoan; TCVN 9386, Bảng 3.1", "Borehole; TCVN 9386, Table 3.1")
    rows += [
        [Text("Loại phổ", "Spectrum type"), Text("Loại {n}", "Type {n}", n=site.spectrum_type), _type_source(site)],
        [Text("Loại nền đất", "Ground type"), site.ground, GIVEN if table.ground else from_borehole],
        [
            Text("Hệ số tầm quan trọng γ~I~", "Importance factor γ~I~"),
            Text("{factor:.2f}", factor=site.importance.code),
            site.importance.source,
        ],
    ]
    # Last, so that the request to confirm it stands right under it.
    if site.agR is not None:
        source = site.agR.source
        if district is not None and table.agR is not None:
            source = Text(
                "{given}; bảng cho {agR:.2f} g", "{given}; the table has {agR:.2f} g", given=GIVEN, agR=district.agR
            )
        name = Text("Đỉnh gia tốc nền tham chiếu a~gR~", "Reference peak ground acceleration a~gR~")
        rows.append([name, in_gravities(site.agR.code), source])
    columns = [Column(Text("Nội dung", "Item")), Column(VALUE), Column(SOURCE)]
    return Table(Text("Số liệu địa điểm", "Site data"), columns, rows)


def _look_up_rows(district: sites.District) -> list[list[Cell]]:
    today = Text("Địa giới từ tháng 7/2025", "Since July 2025")
    several = len({each.agR for each in district.spans}) > 1
    return [
        [Text("Xã, phường", "Commune"), district.place, today]
        if district.commune
        else [Text("Tỉnh, thành phố", "Province"), district.province_2025, today],
        [
            Text("Địa danh tra bảng", "Row of the table"),
            f"{district.name}, {district.province}",
            Text("Quận, huyện cũ có a~gR~ lớn nhất", "The former district with the greatest a~gR~")
            if several
            else Text("Địa giới trước tháng 7/2025", "Before July 2025"),
        ],
    ]


def _type_source(site: Site) -> Text:
    if site.table.edition == 2012:
        return Text("Loại duy nhất của TCVN 9386:2012", "The only type in TCVN 9386:2012")
    if site.table.spectrum_type is not None:
        return GIVEN
    if site.takes_type_from_table:
        return Text("TCVN 9386-1:2025, Phụ lục E", "TCVN 9386-1:2025, Annex E")
    return Text("Giả thiết", "Assumed")


def _borehole(borehole: ground.Classification) -> list[Block]:
    by_vs = borehole.measure == "vs"
    symbol, unit = (Text("v~s~"), Text("m/s")) if by_vs else (Text("N~SPT~"), Text("nhát/30 cm", "blows/30 cm"))
    layers = Table(
        Text("Các lớp đất trong 30 m trên cùng", "Layers of the top 30 m"),
        [Column(Text("Lớp", "Layer")), Column(Text("Chiều dày h", "Thickness h"), "m"), Column(symbol, unit)],
        [[number, *layer] for number, layer in enumerate(borehole.layers, 1)],
        ""
        if by_vs
        else Text(
            "Tiêu chuẩn không nêu cách lấy trung bình N~SPT~: ở đây N được giới hạn ở 100 và lấy trung bình như (3.1).",
            "The standard does not say how to average N~SPT~: here it is capped at 100 and averaged as in (3.1).",
        ),
    )
    terms = join((Text("{h}/{value}", h=h, value=value) for h, value in borehole.layers), " + ")
    average = Calculation(
        Text("Loại nền đất theo hố khoan", "Ground type from the borehole"),
        Text("v~s,30~ = 30 / Σ(h~i~/v~i~)") if by_vs else Text("N~30~ = 30 / Σ(h~i~/N~i~)"),
        Text(
            "{symbol} = 30 / ({terms}) = {average:.1f}{unit}",
            symbol=Text("v~s,30~" if by_vs else "N~30~"),
            terms=terms,
            average=borehole.average,
            unit=" m/s" if by_vs else "",
        ),
        Text("3.1.2, (3.1), Bảng 3.1", "3.1.2, (3.1), Table 3.1"),
        Verdict(Text("Nền loại {type}", "Ground type {type}", type=borehole.ground), "info"),
        Text("Có 5 đến 20 m đất nằm trên đá.", "5 to 20 m of soil lies on rock.") if borehole.ground == "E" else "",
    )
    return [layers, average]
