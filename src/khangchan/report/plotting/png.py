"""A drawn figure as a PNG of 256 colours, a third of the size of one in full colour."""

from io import BytesIO

import numpy as np
from PIL import Image

DPI = 300
_COMMON = 96  # kept exactly, so that paper stays white and a pale fill is not taken for it
_CELL = 0xFC  # Pillow matches colours to a palette by their first six bits


def png(image: Image.Image) -> bytes:
    image = image.convert("RGB")
    counted = sorted(image.getcolors(1 << 18) or [], reverse=True)
    if counted:
        every = np.array([colour for _, colour in counted], dtype=np.uint8)
        blends = Image.fromarray(every[None]).quantize(256 - _COMMON, Image.Quantize.FASTOCTREE).getpalette()
        _, firsts = np.unique(every[: 8 * _COMMON] & _CELL, axis=0, return_index=True)
        colours = np.vstack([every[np.sort(firsts)[:_COMMON]], np.array(blends, dtype=np.uint8).reshape(-1, 3)])
        cells, firsts = np.unique(colours & _CELL, axis=0, return_index=True)
        palette = Image.new("P", (1, 1))
        palette.putpalette(cells.tobytes())
        image = image.quantize(palette=palette, dither=Image.Dither.NONE)
        image.putpalette(colours[firsts].tobytes())
    output = BytesIO()
    image.save(output, "PNG", compress_level=4, dpi=(DPI, DPI))
    return output.getvalue()
