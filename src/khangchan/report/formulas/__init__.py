"""The linear notation of calculations, read into one tree and typeset from it for browsers and for Word."""

from khangchan.report.formulas.browser import mathml
from khangchan.report.formulas.office import omml
from khangchan.report.formulas.parsing import parse, symbols

__all__ = ["mathml", "omml", "parse", "symbols"]
