"""A document as a Word file."""

from khangchan.report.word.package import first_page_fits, render_word

__all__ = ["first_page_fits", "render_word"]
