"""A document as one HTML file that needs no network and runs no script."""

import struct
from base64 import b64encode
from collections.abc import Mapping, Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from khangchan.report import cover, fitting, formulas, outline, symbols
from khangchan.report.document import Document
from khangchan.report.writing import plain, spans_of, write_columns
from khangchan.text import Language, Span

_TAGS = {"normal": "{}", "sub": "<sub>{}</sub>", "super": "<sup>{}</sup>"}


def render_html(document: Document, language: Language, images: Mapping[int, bytes]) -> str:
    """`images` holds each figure's PNG by its number, as `plotting.draw_figures` gives them."""
    environment = Environment(
        loader=PackageLoader("khangchan.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        spans=_markup,
        words=lambda words: _markup(spans_of(words, language)),
        plain=lambda words: plain(words, language),
        columns=lambda table: write_columns(table, language),
        equations=lambda words: list(map(Markup, formulas.mathml(words, language))),
        css=_css_string,
        kind=lambda item: type(item).__name__,
        image=_image_attributes,
    )
    items = outline.outline(document)
    return environment.get_template("report.html").render(
        document=document,
        page=cover.cover_of(document, language),
        running=cover.running_lines(document, language),
        items=items,
        legends=symbols.legends(items, language),
        symbols=symbols,
        language=language,
        images=images,
        cover=cover,
        fitting=fitting,
        outline=outline,
    )


def _markup(spans: Sequence[Span]) -> Markup:
    return Markup("".join(_TAGS[span.script].format(escape(span.text)) for span in spans).replace("\n", "<br>"))


def _css_string(text: str) -> Markup:
    """Every sign is escaped, so that no name can end the string or the style sheet."""
    return Markup('"' + "".join(each if each.isalnum() or each == " " else f"\\{ord(each):x} " for each in text) + '"')


def _image_attributes(png: bytes) -> Markup:
    width, height = struct.unpack(">II", png[16:24])
    return Markup(f'width="{width}" height="{height}" src="data:image/png;base64,{b64encode(png).decode()}"')
