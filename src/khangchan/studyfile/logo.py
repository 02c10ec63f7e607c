"""The firm's logo, drawn afresh, so that no byte of the user's file reaches a report."""

import warnings
from contextlib import suppress
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps

from khangchan.errors import InputError
from khangchan.formats.decoding import read_bytes
from khangchan.report.document import Picture
from khangchan.text import Text

_MOST_BYTES = 50_000_000
_MOST_PIXELS = 150_000_000
_LARGEST = (1800, 640)  # 600 dpi on the cover
_NOT_OPENED = {"EPS", "IPTC"}  # Pillow would hand a PostScript program to Ghostscript, and IPTC may hold one


def read_logo(path: Path) -> Picture:
    data = read_bytes(path, limit_bytes=_MOST_BYTES)
    try:
        with warnings.catch_warnings(action="ignore"):
            image = _on_white(_upright(data))
    except (Image.DecompressionBombError, MemoryError):
        raise InputError(
            Text("Ảnh lớn hơn {n} triệu điểm ảnh.", "The picture has over {n} million pixels.", n=_MOST_PIXELS / 1e6),
            Text("Hãy thu nhỏ ảnh; rộng 1000 điểm ảnh là đủ.", "Make it smaller; 1000 pixels across is enough."),
        ) from None
    except Exception:  # each of Pillow's decoders fails in its own way
        raise InputError(
            Text("Tệp này không phải là ảnh, hoặc ảnh đã hỏng.", "This file is not a picture, or it is damaged."),
            Text("Hãy lưu logo thành tệp PNG hoặc JPEG.", "Save the logo as a PNG or JPEG file."),
        ) from None
    output = BytesIO()
    image.save(output, "PNG")
    return Picture(output.getvalue(), *image.size)


def _upright(data: bytes) -> Image.Image:
    Image.init()
    image: Image.Image = Image.open(BytesIO(data), formats=[each for each in Image.ID if each not in _NOT_OPENED])
    if image.width * image.height > _MOST_PIXELS:
        raise Image.DecompressionBombError
    image.draft(None, (max(_LARGEST),) * 2)
    image.load()
    ImageOps.exif_transpose(image, in_place=True)
    return image


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16 bits of grey, which conversion would clip to white
        image = image.convert("I").point(lambda value: value / 257).convert("L")
    if image.mode == "CMYK" and (profile := image.info.get("icc_profile")):
        image = _by_profile(image, profile)
    image = image.convert("RGBA" if image.has_transparency_data else "RGB")
    image.thumbnail(_LARGEST)
    paper = Image.new("RGB", image.size, "white")
    paper.paste(image, mask=image if image.mode == "RGBA" else None)
    return paper


def _by_profile(image: Image.Image, profile: bytes) -> Image.Image:
    """A printer's colours are garish without it. One that cannot be used leaves the plain conversion."""
    from PIL import ImageCms

    with suppress(ImageCms.PyCMSError):
        return (
            ImageCms.profileToProfile(image, BytesIO(profile), ImageCms.createProfile("sRGB"), outputMode="RGB")
            or image
        )
    return image
