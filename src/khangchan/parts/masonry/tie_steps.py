"""What tie columns add to a pier, in numbers."""

from khangchan.codes.en1992.members import V_Rd_c
from khangchan.parts.masonry.properties import EN_1996_1_1
from khangchan.parts.sources import EN_1992_1_1, publication
from khangchan.report.document import Block, Calculation
from khangchan.structures.masonry.walls import EFFECTIVE_DEPTH, Pier
from khangchan.text import Text, join
from khangchan.units import MPA

CONFINED_WALLS = publication(
    "Flores, Alcocer (1996)",
    Text("Khả năng biến dạng của tường có trụ giằng", "The drift capacity of walls with tie columns"),
)
_NOTE = Text(
    "Trụ ở chỗ giao nhau được chia đều cho các tường gặp nhau ở đó; trụ nằm giữa mảng tường được phân về hai mép theo "
    "quy tắc đòn bẩy. v~i~ là giá trị tối thiểu cho bê tông không có cốt đai, theo EN 1992-1-1, 6.2.2.",
    "A column at a junction is shared equally among its walls, and one within the pier goes to the edges by the lever "
    "rule. v~i~ is the least for concrete with no hoops, by EN 1992-1-1, 6.2.2.",
)


def tie_steps(pier: Pier) -> list[Block]:
    """Nothing for a pier with none."""
    law, t, fm = pier.law, pier.thickness, MPA * pier.masonry.strength
    edges = []
    for tie in filter(None, pier.ties):
        d, fc = pier.tie_depth(tie), MPA * tie.fc
        v = float(V_Rd_c(t, EFFECTIVE_DEPTH * d, 0.0, 0.0, fc, fc)) / (t * EFFECTIVE_DEPTH * d)
        edges.append({"T": tie.tension, "d": d, "fc": fc, "v": v, "L": pier.length, "t": t, "fm": fm})
    if not edges:
        return []

    def summed(term: str) -> Text:
        return join((Text(term, k=EFFECTIVE_DEPTH, **each) for each in edges), " + ")

    step = Calculation(
        Text("Phần đóng góp của các trụ giằng ở mép mảng tường", "What the tie columns at the pier's edges add"),
        Text(
            "N~t~ = Σ(T~i~·(1 − d~i~/L)); N~c~ = Σ(d~i~·t·max(f~c~ − f~m~; 0)); V~c~ = Σ({k}·d~i~·t·v~i~)",
            k=EFFECTIVE_DEPTH,
        ),
        Text(
            "N~t~ = {pulls} = {Nt} kN; N~c~ = {cores} = {Nc} kN; V~c~ = {shears} = {Vc} kN",
            pulls=summed("{T}·(1 − {d}/{L})"),
            cores=summed("{d}·{t}·max({fc} − {fm}; 0)"),
            shears=summed("{k}·{d}·{t}·{v}"),
            Nt=law.tie_tension,
            Nc=law.crushing - fm * pier.area,
            Vc=law.tie_shear,
        ),
        "EN 1996-1-1, 6.9.2",
        note=_NOTE,
    )
    return [EN_1996_1_1, EN_1992_1_1, step]
