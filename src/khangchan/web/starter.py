"""A building study to start from, for an ETABS file that is uploaded without one."""

from collections.abc import Collection
from pathlib import PurePosixPath

from khangchan.studyfile.schema import FORMAT
from khangchan.text import LANGUAGES, Text
from khangchan.web.toml_text import write_tables

_KEYS = {".e2k": "etabs", ".$et": "etabs", ".xlsx": "etabs_tables"}
_COVER = ("name", "address", "client", "firm", "author", "checker", "date")

PLACEHOLDERS = Text(
    "Địa điểm, loại nền đất, cấp hậu quả và hệ số ứng xử q chỉ là giá trị mẫu, không lấy từ tệp ETABS. "
    "Hãy sửa theo công trình; nếu chọn hệ kết cấu thì xóa q.",
    "The place, ground type, consequence class and behaviour factor q are placeholders, not read from the ETABS file. "
    "Change them to suit the building; if you choose a structural system, clear q.",
)


def starter_study(names: Collection[str]) -> dict[str, bytes]:
    """The study's file, beside the only ETABS file. Empty if there is a study already, or no one such file."""
    paths = [PurePosixPath(name) for name in names]
    models = [path for path in paths if path.suffix.lower() in _KEYS]
    if len(models) != 1 or any(path.suffix.lower() == ".toml" for path in paths):
        return {}
    (model,) = models
    tables = {
        "format": FORMAT,
        "kind": "building",
        # The title reaches the report, where the page's note does not.
        "title": "Địa điểm và q là giá trị mẫu / the site and q are placeholders",
        "site": {"place": "Ba Đình, Hà Nội", "ground": "C", "importance": "C2"},
        "spectrum": {"q": 1.5},
        "building": {_KEYS[model.suffix.lower()]: model.name},
    }
    comments = "".join(f"# {PLACEHOLDERS.render(language)}\n" for language in LANGUAGES)
    cover = "# Bìa thuyết minh / the report's cover:\n# [project]\n" + "".join(f'# {key} = ""\n' for key in _COVER)
    return {str(model.with_suffix(".toml")): f"{comments}\n{write_tables(tables)}\n{cover}".encode()}
