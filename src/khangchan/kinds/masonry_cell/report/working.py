"""From the membrane stiffness to the elastic constants, in numbers."""

from khangchan.kinds.masonry_cell.results import CellResults
from khangchan.report.document import Calculation
from khangchan.text import Text
from khangchan.units import MPA

SYMBOLS = {
    "A~11~": Text("độ cứng màng dọc mạch vữa ngang, MN/m", "the membrane stiffness along the bed joints, MN/m"),
    "A~22~": Text("độ cứng màng theo phương đứng, MN/m", "that up the wall, MN/m"),
    "A~12~": Text("độ cứng màng liên hệ hai phương, MN/m", "that which couples the two, MN/m"),
    "A~66~": Text("độ cứng màng khi cắt, MN/m", "that in shear, MN/m"),
    "t": Text("chiều dày tường, m", "the wall's thickness, m"),
    "E~1~": Text("mô đun đàn hồi dọc mạch vữa ngang", "the modulus along the bed joints"),
    "E~2~": Text("mô đun đàn hồi theo phương đứng", "the modulus up the wall"),
    "G~12~": Text("mô đun trượt", "the shear modulus"),
    "ν~12~": Text("hệ số Poisson khi kéo dọc mạch vữa ngang", "Poisson's ratio when stretched along the bed joints"),
    "U~12~": Text("hệ số Poisson theo quy ước của SAP2000 và ETABS", "Poisson's ratio as SAP2000 and ETABS define it"),
}


def constant_steps(results: CellResults) -> list[Calculation]:
    (a, c, _), (_, b, _), (_, _, g) = (results.membrane / MPA).tolist()
    values = {"a": a, "b": b, "c": c, "g": g, "t": results.thickness, "nu": results.nu12, **vars(results.sap2000)}
    return [
        Calculation(
            Text("Các mô đun", "The moduli"),
            Text("E~1~ = (A~11~ − A~12~^2^/A~22~)/t; E~2~ = (A~22~ − A~12~^2^/A~11~)/t; G~12~ = A~66~/t"),
            Text(
                "E~1~ = ({a} − {c}^2^/{b})/{t} = {E1} MPa; E~2~ = ({b} − {c}^2^/{a})/{t} = {E2} MPa; "
                "G~12~ = {g}/{t} = {G12} MPa",
                **values,
            ),
        ),
        Calculation(
            Text("Hệ số Poisson theo hai quy ước", "Poisson's ratio, by either convention"),
            Text("ν~12~ = A~12~/A~22~; U~12~ = A~12~/A~11~"),
            Text("ν~12~ = {c}/{b} = {nu:.3f}; U~12~ = {c}/{a} = {U12:.3f}", **values),
        ),
    ]
