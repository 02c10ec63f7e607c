"""The example studies that ship with the package."""

from importlib.resources import files
from pathlib import Path

from khangchan.errors import InputError, is_disk_full
from khangchan.studyfile.schema import suggestion
from khangchan.text import Text

# Of the examples, and so of the kinds: each kind has an example of its own name.
TITLES = {
    "spectrum": Text("Phổ phản ứng", "Response spectrum"),
    "building": Text("Nhà nhiều tầng", "Building"),
    "building-walls": Text("Nhà có vách và lõi", "Building with walls and cores"),
    "building-history": Text("Nhà: lịch sử thời gian", "Building: time history"),
    "building-fragility": Text("Nhà: phân tích phi tuyến", "Building: pushover and fragility"),
    "records": Text("Giản đồ gia tốc", "Accelerograms"),
    "fragility": Text("Đường cong trạng thái phá hủy", "Fragility curves"),
    "bridge": Text("Cầu", "Bridge"),
    "infilled-frame": Text("Khung có tường chèn", "Infilled frame"),
    "masonry-house": Text("Nhà xây gạch", "Masonry house"),
    "strengthening": Text("Gia cường nhà gạch", "Strengthening a brick house"),
    "member": Text("Một cột hoặc một tường gạch", "One column or brick wall"),
    "member-wall": Text("Một tường gạch", "One brick wall"),
    "masonry-cell": Text("Đặc trưng khối xây", "Masonry properties"),
    "service-life": Text("Tuổi thọ còn lại", "Remaining service life"),
    "glazing": Text("Vách kính", "Glazing"),
    "liquid-damper": Text("Bể chất lỏng giảm chấn", "Tuned liquid damper"),
    "pile-cap": Text("Đài cọc", "Pile cap"),
    "comparison": Text("So sánh phương án", "Comparison"),
}
# An example is NAME.toml, with any files that it needs named NAME.*.* beside it.
EXAMPLES = {
    "spectrum": Text("Phổ TCVN 9386 tại một địa điểm, với dải bất định", "A site's TCVN 9386 spectra, with their band"),
    "building": Text("Nhà khung bê tông cốt thép tại một địa điểm thực", "A concrete frame building at a real site"),
    "building-walls": Text("Chung cư 20 tầng có vách và lõi", "A 20-storey building with walls and a core"),
    "building-history": Text("Nhà 4 tầng có tường chèn theo lịch sử thời gian", "Time histories of an infilled frame"),
    "records": Text("Bộ giản đồ gia tốc nhân tạo khớp phổ TCVN 9386", "Synthetic records fitted to TCVN 9386"),
    "fragility": Text("Đường cong trạng thái phá hủy từ bảng phân tích", "Fragility curves from a table of analyses"),
    "building-fragility": Text(
        "Khung bê tông: đẩy dần, q, xác suất hư hỏng", "A concrete frame: pushover, q, fragility"
    ),
    "bridge": Text("Đường cong trạng thái phá hủy của một cầu vượt", "Fragility curves of a three-span flyover"),
    "masonry-house": Text("Nhà gạch ba tầng: đẩy dần và xác suất hư hỏng", "A brick house: pushover and fragility"),
    "infilled-frame": Text("Khung phẳng có tường chèn và lỗ mở", "A plane frame with brick infill and openings"),
    "strengthening": Text(
        "Nhà gạch khi thêm giằng tường và trụ giằng", "A brick house with ring beams and ties, compared"
    ),
    "member": Text("Đẩy dần một cột bê tông ít cốt đai", "A concrete column with few hoops, pushed to failure"),
    "member-wall": Text("Đẩy dần một tường gạch trong mặt phẳng", "A brick wall pushed in its plane"),
    "masonry-cell": Text("Độ cứng của khối xây từ gạch và vữa", "The stiffness of brickwork from brick and mortar"),
    "service-life": Text("Tuổi thọ còn lại của một dầm cầu trục", "The remaining life of a crane girder"),
    "glazing": Text("Vách kính chịu gió: kính hộp và đố", "A glass wall under wind: insulating unit and mullion"),
    "liquid-damper": Text("Bể nước giảm chấn trên mái nhà cao tầng", "Tuned tanks of water on a tall building"),
    "pile-cap": Text("Đài sáu cọc: chọc thủng, cắt, uốn", "A six-pile cap: punching, shear and bending"),
    "comparison": Text("So sánh nhà khung có và không có tường chèn", "A frame building, bare and infilled, compared"),
}


def write_example(name: str, folder: Path) -> Path:
    """Write an example into `folder` and return its study file. A file that the user has changed is never replaced."""
    if name not in EXAMPLES:
        raise InputError(
            Text("Không có ví dụ “{name}”.", "There is no example “{name}”.", name=name), suggestion(name, EXAMPLES)
        )
    sources = (files("khangchan") / "examples").iterdir()
    contents = {folder / each.name: each.read_bytes() for each in sources if each.name.startswith(f"{name}.")}
    try:
        _write_unless_edited(contents)
    except OSError as error:
        if is_disk_full(error):
            raise
        raise InputError(
            Text(
                "Không ghi được ví dụ ({reason}).", "The example cannot be written ({reason}).", reason=error.strerror
            ),
            Text("Hãy chuyển sang một thư mục ghi được.", "Change to a folder that you can write in."),
            file=str(error.filename or folder),
        ) from None
    return folder / f"{name}.toml"


def _write_unless_edited(contents: dict[Path, bytes]) -> None:
    for path, content in contents.items():
        if path.exists() and not (path.is_file() and path.read_bytes() == content):
            raise InputError(
                Text("Tệp đã có và khác với ví dụ.", "The file exists and differs from the example."),
                Text("Hãy đổi tên tệp hoặc dùng thư mục khác.", "Rename it or use another folder."),
                file=str(path),
            )
    for path, content in contents.items():
        if not path.exists():
            path.write_bytes(content)
