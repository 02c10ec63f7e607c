"""The ways in which a section or a material may differ from ETABS's, each with its likely effect."""

from khangchan.formats.e2k.imported import Shortfall
from khangchan.text import Text

_COMPARE = Text(
    "Độ cứng và trọng lượng các thanh này có thể khác ETABS; hãy so với bảng đặc trưng tiết diện của ETABS.",
    "These members' stiffness and weight may differ from ETABS's; compare with its table of section properties.",
)
AUTO_SELECT = Shortfall(
    Text(
        "Tiết diện do ETABS tự chọn, không có trong tệp (lấy tiết diện ban đầu, hoặc trung vị của danh sách)",
        "Sections auto-selected by ETABS, which the file lacks (the list's starting or median section is taken)",
    ),
    Text(
        "Nếu các cấu kiện này chịu tải ngang, chu kỳ và chuyển vị có thể khác nhiều so với mô hình đã thiết kế.",
        "If these members resist lateral load, periods and drifts may be far from those of the designed model.",
    ),
)
TAPER = Shortfall(
    Text(
        "Sự thay đổi tiết diện dọc thanh (lấy tiết diện đều có cùng độ mềm trung bình)",
        "The taper of non-prismatic members (a uniform section of the same mean flexibility is taken)",
    ),
    Text(
        "Thanh có tiết diện lớn ở nơi mô men lớn sẽ mềm hơn thực tế và nhận ít mô men hơn tại đó.",
        "A member that is deepest where its moment is largest comes out too soft, and draws less moment there.",
    ),
)
FILLETS = Shortfall(
    Text("Góc lượn của thép hình không có trong bảng tra", "The fillets of steel shapes that are not in the table"),
    Text(
        "Nếu là thép cán, diện tích và mô men quán tính lệch vài phần trăm; với thép tổ hợp hàn thì không lệch.",
        "If they are rolled, areas and inertias are a few per cent out; welded shapes are exact.",
    ),
    slight=True,
)
PAIR = Shortfall(
    Text(
        "Khe hở của thép hình ghép đôi (lấy theo tên; bằng 0 nếu tên không ghi)",
        "The gap in pairs of steel shapes (as their names give it, or none)",
    ),
    Text("Chỉ ảnh hưởng đến độ cứng uốn ngoài mặt phẳng của chúng.", "It bears only on their sideways bending."),
    slight=True,
)
JOIST = Shortfall(
    Text(
        "Diện tích, độ cứng xoắn và uốn ngang của dầm giàn nhẹ (ước tính từ trọng lượng)",
        "The area, torsion and sideways bending of steel joists (estimated from their weight)",
    ),
    Text("Chúng đỡ sàn và ít ảnh hưởng đến chu kỳ.", "They carry floors, and have little effect on the periods."),
    slight=True,
)
OPEN_WEB = Shortfall(
    Text(
        "Bụng rỗng của dầm khoét lỗ và dầm giàn (lấy tiết diện trung bình)",
        "The open webs of castellated, cellular and trussed beams (a mean section is taken)",
    ),
    Text(
        "Bỏ qua uốn cục bộ quanh lỗ, nên dầm cứng hơn thực tế, nhất là khi nhịp ngắn.",
        "Local bending round the openings is ignored, so they are too stiff, most of all over short spans.",
    ),
)
RESTRAINED_BRACE = Shortfall(
    Text(
        "Giằng chống mất ổn định BRB (lấy là thanh đàn hồi: lõi nối tiếp đoạn đàn hồi, phần còn lại tuyệt đối cứng)",
        "Buckling-restrained braces (taken as elastic: the core in series with the elastic segment, the rest rigid)",
    ),
    Text(
        "Không kể chảy dẻo và tiêu tán năng lượng; nếu lõi dài hơn giá trị khai báo thì giằng mềm hơn.",
        "Their yielding and damping are ignored; a brace whose core is longer than stated is softer.",
    ),
)
THICK_PLATES = Shortfall(
    Text(
        "Tiết diện có bản dày hơn kích thước bao (bụng lấy đúng chiều dày đã nhập; cánh lấp kín thì lấy tiết diện đặc)",
        "Sections with plates thicker than their outline (a web is taken as given; flanges that meet make a solid)",
    ),
    _COMPARE,
)
HEEL = Shortfall(
    Text(
        "Hướng của tiết diện bê tông chữ L (khi chưa lật, lấy góc chữ L ở phía −2 và +3 của hệ trục địa phương)",
        "The way that concrete L sections face (unmirrored, the heel is taken towards local −2 and +3)",
    ),
    Text(
        "Nếu ETABS vẽ khác thì phương yếu của chúng nằm trên đường chéo kia; I22 và I33 không đổi.",
        "If ETABS draws them otherwise, their weak axis lies on the other diagonal; I22 and I33 are the same.",
    ),
    slight=True,
)
ASSUMED_OUTLINE = Shortfall(
    Text(
        "Hình dạng của dầm đúc sẵn, hình quạt và hình viên phân (suy ra từ các kích thước trong tệp)",
        "The outlines of precast girders, sectors and segments (inferred from the file's dimensions)",
    ),
    _COMPARE,
)
OVERLAP = Shortfall(
    Text(
        "Phần chồng nhau của các hình khác vật liệu trong tiết diện tự vẽ (lấy vật liệu của hình nhỏ hơn)",
        "Overlaps of unlike materials in Section Designer (the smaller shape's material is taken)",
    ),
    _COMPARE,
)
RIBS = Shortfall(
    Text(
        "Các sườn của sàn sườn và sàn ô cờ (lấy là bản trực hướng tương đương)",
        "The separate ribs of ribbed and waffle slabs (taken as an equivalent orthotropic plate)",
    ),
    Text(
        "Trọng lượng và độ cứng uốn được giữ nguyên; độ cứng xoắn của sàn là gần đúng.",
        "Their weight and bending stiffness are kept; their twisting stiffness is approximate.",
    ),
    slight=True,
)
SLAB_TYPE = Shortfall(
    Text(
        "Độ cứng riêng của sàn loại tuyệt đối cứng hoặc loại không nhận biết được (lấy là bản đặc thông thường)",
        "The special stiffness of slabs of the type Stiff, or of an unknown type (taken as plain slabs)",
    ),
    Text(
        "Liên kết sàn với cột mềm hơn trong ETABS, nên nhà sàn phẳng có chu kỳ dài hơn.",
        "Slabs hold their columns less stiffly than in ETABS, which lengthens the periods of a flat-slab building.",
    ),
)
LAYERS = Shortfall(
    Text(
        "Các lớp của tấm nhiều lớp (lấy tấm một lớp đàn hồi có cùng độ cứng và trọng lượng)",
        "The layers of layered shells (one elastic layer of the same stiffness and weight is taken)",
    ),
    Text(
        "Không kể nứt, chảy dẻo và độ lệch tâm của các lớp, nên tấm cứng hơn trong phân tích phi tuyến của ETABS.",
        "Cracking, yielding and the layers' eccentricity are ignored: they are stiffer than in a nonlinear ETABS case.",
    ),
)
NO_WEIGHT = Shortfall(
    Text("Trọng lượng riêng không có trong tệp (lấy bằng 0)", "Unit weights that the file lacks (taken as zero)"),
    Text(
        "Nếu vật liệu này có trọng lượng thì khối lượng, chu kỳ và lực động đất đều bị thấp.",
        "If the material does weigh something, the mass, periods and seismic forces are all too low.",
    ),
)
NO_POISSON = Shortfall(
    Text(
        "Hệ số Poisson không có trong tệp (lấy 0,3 cho thép và 0,2 cho vật liệu khác)",
        "Poisson's ratios that the file lacks (0.3 is taken for steel, and otherwise 0.2)",
    ),
    Text("Độ cứng cắt và xoắn có thể lệch vài phần trăm.", "Shear and torsional stiffness may be a few per cent out."),
    slight=True,
)
