"""The symbols and the sources of a tested concrete member's working."""

from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.sources import EN_1992_1_1, EN_1998_3, publication
from khangchan.report.document import Source
from khangchan.text import Text

MANDER = publication(
    Text("Mander và cộng sự (1988)", "Mander et al. (1988)"),
    Text(
        "Mô hình ứng suất – biến dạng của bê tông bị hạn chế biến dạng",
        "The stress and strain of confined concrete",
    ),
)
SCOTT = publication(
    "Scott, Park, Priestley (1982)",
    Text("Bê tông bị cốt đai hạn chế biến dạng", "Concrete confined by hoops"),
)
PRIESTLEY = publication(
    Text("Priestley và cộng sự (2007)", "Priestley et al. (2007)"),
    Text(
        "Mô men và độ cong chảy dẻo của tiết diện, góc xoay của khớp dẻo",
        "A section's yield moment and curvature, and a hinge's rotation",
    ),
)
PAULAY = publication(
    "Paulay, Priestley (1992)",
    Text(
        "Chiều dài khớp dẻo",
        "The length of a plastic hinge",
    ),
)
SEZEN = publication(
    "Sezen, Moehle (2004)",
    Text(
        "Mô hình khả năng chịu cắt của cột bê tông ít cốt đai",
        "The shear strength of columns with few hoops",
    ),
)
HASELTON = publication(
    Text("Haselton và cộng sự (2008)", "Haselton et al. (2008)"),
    Text(
        "Khả năng xoay của cột bê tông cốt thép",
        "The rotation capacity of concrete columns",
    ),
)
BERRY = publication(
    "Berry, Eberhard (2003)",
    Text("Mô hình dự báo hư hỏng do uốn của cột bê tông cốt thép", "Models of flexural damage in concrete columns"),
)
ELWOOD = publication(
    "Elwood, Moehle (2005)",
    Text(
        "Mô hình chuyển vị khi cột bê tông cốt thép phá hoại cắt và mất khả năng chịu nén",
        "Models of the drift at which concrete columns fail in shear and lose their axial load",
    ),
)
COLUMN_TESTS = publication(
    "Berry, Parrish, Eberhard (2004)",
    Text("Cơ sở dữ liệu thí nghiệm cột bê tông cốt thép của PEER", "The PEER Structural Performance Database"),
)

MEMBER_SYMBOLS = {
    "N": Text("lực dọc do tải trọng đứng, nén là dương, kN", "axial force under gravity, compression positive, kN"),
    "ν": Text("lực dọc tương đối", "normalised axial force"),
    "A": Text("diện tích tiết diện, m²", "area of the section, m²"),
    "h": Text("chiều cao tiết diện theo phương đang xét, m", "depth of the section in this direction, m"),
    "b~w~": Text("chiều rộng tiết diện vuông góc với phương đó, m", "its width across that direction, m"),
    "d": Text("chiều cao làm việc, tính tới thanh cốt dọc xa nhất, m", "effective depth, to the furthest bar, m"),
    "x": Text("chiều cao vùng nén khi đạt M~y~, m", "depth of the compression zone at M~y~, m"),
    "L~v~": Text("nhịp chịu cắt, bằng mô men chia lực cắt, m", "shear span, the moment over the shear, m"),
    "f~c~": Text("cường độ chịu nén trung bình của bê tông, MPa", "mean strength of the concrete, MPa"),
    "f~t~": Text("cường độ chịu kéo của bê tông khi nứt xiên, MPa", "its tensile strength at diagonal cracking, MPa"),
    "E~c~": Text("mô đun đàn hồi của bê tông, MPa", "its modulus of elasticity, MPa"),
    "f~y~": Text("giới hạn chảy của cốt dọc, MPa", "yield strength of the bars, MPa"),
    "f~yw~": Text("giới hạn chảy của cốt đai, MPa", "yield strength of the hoops, MPa"),
    "d~b~": Text("đường kính cốt dọc, m", "diameter of a bar, m"),
    "ρ": Text("hàm lượng cốt dọc", "ratio of the bars"),
    "ρ~s~": Text("hàm lượng thể tích của cốt đai trong lõi", "volume ratio of the hoops in the core"),
    "A~h~": Text("diện tích một nhánh đai, m²", "area of one leg of a hoop, m²"),
    "d~w~": Text("đường kính cốt đai, m", "diameter of the hoops' bar, m"),
    "n~1~": Text("số nhánh đai theo phương đang xét", "number of legs in this direction"),
    "n~2~": Text("số nhánh đai theo phương còn lại", "number of legs in the other"),
    "h~0~": Text(
        "chiều cao hoặc đường kính của lõi, tính tới tim cốt đai, m",
        "depth or diameter of the core, to the hoop's centre line, m",
    ),
    "b~0~": Text("chiều rộng của lõi, tính tới tim cốt đai, m", "width of the core, to the same line, m"),
    "A~sw~": Text(
        "diện tích các nhánh đai cắt qua vết nứt xiên trong một bước đai, m²",
        "area of the legs that cross a shear crack in one spacing, m²",
    ),
    "s": Text("bước đai, m", "spacing of the hoops, m"),
    "d~c~": Text("khoảng cách giữa hai lớp cốt dọc ngoài cùng, m", "distance between the outermost bars, m"),
    "M~y~": Text("mô men chảy dẻo của tiết diện, kN·m", "yield moment of the section, kN·m"),
    "V~y~": Text("lực cắt ứng với mô men chảy dẻo", "shear at the yield moment"),
    "α": Text("nhịp chịu cắt tương đối", "shear span ratio"),
    "V~c~": Text("lực cắt do bê tông chịu", "shear carried by the concrete"),
    "V~w~": Text("lực cắt do cốt đai chịu", "shear carried by the hoops"),
    "V~max~": Text("lực cắt làm nén vỡ dải bê tông nghiêng", "shear that crushes the web"),
    "V~R~": Text("khả năng chịu cắt", "shear strength"),
    "V~u~": Text(
        "lực cắt lớn nhất do uốn, kể cả tái bền của cốt thép", "greatest shear from bending, with the bars' hardening"
    ),
    "V~cr~": Text(
        "lực cắt gây nứt xiên",
        "shear at diagonal cracking",
    ),
    "k~μ~": Text(
        "hệ số giảm khả năng chịu cắt ngay trước khi đạt θ~3~: từ 1 ở độ dẻo θ/θ~y~ = 2 xuống 0,7 ở độ dẻo 6",
        "share of the shear strength left just short of θ~3~: from 1 at a ductility θ/θ~y~ of 2 to 0.7 at 6",
    ),
    "φ~y~": Text("độ cong chảy dẻo, 1/m", "yield curvature, 1/m"),
    "σ~s~": Text(
        "ứng suất trong cốt dọc khi tiết diện bắt đầu chảy dẻo, lấy từ 0,25f~y~ đến f~y~, MPa",
        "stress in the bars at first yield, held from 0.25f~y~ to f~y~, MPa",
    ),
    "GA~v~": Text("độ cứng cắt sau khi nứt, kN", "cracked shear stiffness, kN"),
    "θ~y~": Text("góc xoay dây cung khi chảy dẻo", "chord rotation at yield"),
    "θ~sp~": Text("góc xoay khi lớp bê tông bảo vệ bong tách", "rotation at which the cover spalls"),
    "θ~b~": Text("góc xoay khi cốt dọc mất ổn định", "rotation at which the bars buckle"),
    "θ~r~": Text("góc xoay khi cốt dọc bị đứt", "rotation at which the bars rupture"),
    "η": Text("số mũ kể đến cường độ bê tông", "power for the concrete's strength"),
    "λ~v~": Text("tỷ số L~v~/h, lấy trong khoảng từ 1 đến 8", "L~v~/h, held from 1 to 8"),
    "k~w~": Text(
        "hệ số kể đến tiết diện dạng vách và cốt thép không đối xứng, theo EN 1998-3",
        "factor for a wall's section and for unequal steel, after EN 1998-3",
    ),
    "L~p~": Text("chiều dài khớp dẻo, m", "length of the plastic hinge, m"),
    "τ": Text("ứng suất tiếp lớn nhất, MPa", "greatest shear stress, MPa"),
    "θ~v~": Text("góc xoay khi phá hoại cắt", "rotation at failure in shear"),
    "θ~N~": Text("góc xoay khi mất khả năng chịu tải trọng đứng", "rotation at which the gravity load is lost"),
    "θ~a~": Text("góc xoay khi đạt lực cắt lớn nhất", "rotation at which the strength is reached"),
    **{
        f"θ~{number}~": Text(
            "góc xoay ở mức hư hỏng “{vi}” khi phá hoại uốn",
            "rotation at “{en}” damage in flexure",
            vi=name.vi,
            en=name.en,
        )
        for number, name in enumerate(STATE_NAMES, 1)
    },
    **{
        f"θ~{number}v~": Text(
            "góc xoay ở mức hư hỏng “{vi}” khi phá hoại cắt",
            "rotation at “{en}” damage in shear",
            vi=name.vi,
            en=name.en,
        )
        for number, name in enumerate(STATE_NAMES, 1)
    },
}


def member_sources(*, in_shear: bool) -> list[Source]:
    common = [EN_1992_1_1, EN_1998_3, MANDER, PRIESTLEY, PAULAY, SEZEN, BERRY, HASELTON, COLUMN_TESTS]
    return [*common, ELWOOD] if in_shear else common
