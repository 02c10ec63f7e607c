"""Write the pictures of the README and the tutorials from real reports: python docs/make_pictures.py

It follows each tutorial, and needs LibreOffice and Poppler for the pages of a Word report.
"""

import base64
import io
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps
from tutorial_steps import TUTORIALS, follow

# The folder of a tutorial's report, and words from the caption of its figure.
_FIGURES = {
    ("vi", "spectrum"): ("pho-results", "Dải giá trị"),
    ("en", "spectrum"): ("site-results", "The band of"),
    ("vi", "tube-house"): ("so-sanh-results", "Đường cong khả năng"),
    ("en", "tube-house"): ("jackets-results", "Capacity curves"),
    ("vi", "bridge"): ("bridge-results", "Toàn hệ: đường cong trạng thái"),
    ("en", "bridge"): ("bridge-results", "System: fragility"),
}
_SUMMARY_PAGE = 2
_WORKING = {"vi": "Hệ số độ nhạy θ", "en": "sensitivity coefficient;"}


def figure(report: Path, caption: str) -> Image.Image:
    figures = re.findall(r"<figure.*?</figure>", report.read_text(encoding="utf-8"), re.S)
    (encoded,) = re.findall(r"base64,([\w+/=]+)", next(each for each in figures if caption in each))
    picture = Image.open(io.BytesIO(base64.b64decode(encoded))).convert("RGB")
    picture.thumbnail((1000, 1000))
    return picture


def pages(report: Path, working: str) -> Image.Image:
    """The cover, the conclusion, and the first page that has the words `working`, side by side."""

    def output(*command: str) -> bytes:
        return subprocess.run(command, cwd=report.parent, capture_output=True, check=True).stdout

    output(
        "soffice", f"-env:UserInstallation={(report.parent / 'profile').as_uri()}", "--convert-to", "pdf", report.name
    )
    texts = output("pdftotext", "report.pdf", "-").decode("utf-8").split("\f")
    numbers = (1, _SUMMARY_PAGE, next(number for number, text in enumerate(texts, 1) if working in text))
    drawn = (output("pdftoppm", "-png", "-r", "72", "-f", str(n), "-l", str(n), "report.pdf") for n in numbers)
    sheets = [ImageOps.expand(Image.open(io.BytesIO(each)), 6, "#C9CED6") for each in drawn]
    row = Image.new("RGB", (sheets[0].width * len(sheets), sheets[0].height))
    for index, sheet in enumerate(sheets):
        row.paste(sheet, (index * sheet.width, 0))
    return row


def picture_of(page: Path, folder: Path) -> Image.Image:
    list(follow(page, folder))
    language = page.parent.name
    if page.stem == "etabs":
        return pages(folder / "office-results" / "report.docx", _WORKING[language])
    results, caption = _FIGURES[language, page.stem]
    return figure(folder / results / "report.html", caption)


if __name__ == "__main__":
    for tutorial in sorted(TUTORIALS.glob("*/*.md")):
        with TemporaryDirectory() as name:
            picture = picture_of(tutorial, Path(name)).quantize(128, Image.Quantize.FASTOCTREE)
        picture.save(tutorial.with_suffix(".png"), optimize=True)
