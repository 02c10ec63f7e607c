"""The order in which ECMA-376 lets an element's children come, for the elements that reports use."""

import re
import zipfile
from io import BytesIO

from lxml import etree

_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "",
    "http://schemas.openxmlformats.org/officeDocument/2006/math": "m:",
}
_MATH = "(m:r|m:f|m:d|m:rad|m:sSub|m:sSup|m:sSubSup|m:nary|m:func|m:acc|m:bar|m:box|m:eqArr|m:m)*"
_SIDES = "top? left? bottom? right?"
_SEQUENCES = {
    "document": "body",
    "body": "(p|tbl)* sectPr",
    "hdr ftr": "p+",
    "p": "pPr? (r|hyperlink|bookmarkStart|bookmarkEnd|m:oMath|m:oMathPara)*",
    "hyperlink": "r+",
    "r": "rPr? (t|br|tab|noBreakHyphen|fldChar|instrText|drawing)*",
    "pPr": "pStyle? keepNext? keepLines? pageBreakBefore? widowControl? numPr? pBdr? shd? tabs? spacing? ind? "
    "contextualSpacing? jc? outlineLvl? rPr?",
    "rPr": "rStyle? rFonts? b? bCs? i? iCs? caps? noProof? color? spacing? sz? szCs? u? shd? vertAlign? lang?",
    "numPr": "ilvl? numId?",
    "tabs": "tab+",
    "pBdr pgBorders tblCellMar": _SIDES,
    "tblBorders": f"{_SIDES} insideH? insideV?",
    "tbl": "tblPr tblGrid tr+",
    "tblPr": "tblStyle? tblW? jc? tblInd? tblBorders? shd? tblLayout? tblCellMar? tblLook?",
    "tblGrid": "gridCol+",
    "tr": "trPr? tc+",
    "trPr": "cantSplit? trHeight? tblHeader?",
    "tc": "tcPr? p+",
    "tcPr": "tcW? gridSpan? tcBorders? shd? vAlign?",
    "sectPr": "(headerReference|footerReference)* type? pgSz? pgMar? pgBorders? pgNumType? cols? titlePg? docGrid?",
    "styles": "docDefaults? style*",
    "docDefaults": "rPrDefault? pPrDefault?",
    "rPrDefault": "rPr?",
    "pPrDefault": "pPr?",
    "style": "name? basedOn? next? link? uiPriority? qFormat? pPr? rPr? tblPr?",
    "settings": "zoom? defaultTabStop? characterSpacingControl? updateFields? compat? m:mathPr? "
    "doNotAutoCompressPictures?",
    "compat": "compatSetting*",
    "numbering": "abstractNum* num*",
    "abstractNum": "multiLevelType? lvl*",
    "lvl": "start? numFmt? pStyle? lvlText? lvlJc? pPr? rPr?",
    "num": "abstractNumId",
    "m:mathPr": "m:mathFont? m:dispDef? m:defJc?",
    "m:oMathPara": "m:oMathParaPr? m:oMath+",
    "m:oMathParaPr": "m:jc?",
    "m:oMath m:e m:num m:den m:sub m:sup m:deg m:fName": _MATH,
    "m:r": "m:rPr? rPr? m:t*",
    "m:rPr": "m:lit? (m:nor|m:scr? m:sty?)",
    "m:f": "m:fPr? m:num m:den",
    "m:fPr": "m:type?",
    "m:d": "m:dPr? m:e+",
    "m:dPr": "m:begChr? m:sepChr? m:endChr? m:grow? m:shp?",
    "m:rad": "m:radPr? m:deg m:e",
    "m:radPr": "m:degHide?",
    "m:sSub": "m:sSubPr? m:e m:sub",
    "m:sSup": "m:sSupPr? m:e m:sup",
    "m:sSubSup": "m:sSubSupPr? m:e m:sub m:sup",
    "m:nary": "m:naryPr? m:sub m:sup m:e",
    "m:naryPr": "m:chr? m:limLoc? m:grow? m:subHide? m:supHide?",
    "m:func": "m:fName m:e",
    "m:acc": "m:accPr? m:e",
    "m:accPr": "m:chr?",
    "m:box": "m:e",
    "m:eqArr": "m:e+",
}
_PATTERNS = {
    name: re.compile(re.sub(r"[\w:]+", r"(?:<\g<0>>)", sequence).replace(" ", ""))
    for names, sequence in _SEQUENCES.items()
    for name in names.split()
}


def disorder(docx: bytes) -> set[str]:
    """Each element whose children break their sequence, or for which none is written here."""
    with zipfile.ZipFile(BytesIO(docx)) as package:
        names = [each for each in package.namelist() if re.match(r"word/(doc|sty|set|num|head|foot)\w*\.xml", each)]
        return {f"{name}: {fault}" for name in names for fault in faults(etree.fromstring(package.read(name)))}


def faults(element):
    name, children = _name(element), "".join(f"<{_name(child)}>" for child in element)
    if name == "drawing":  # python-docx's own
        return
    if not _PATTERNS.get(name, re.compile("")).fullmatch(children):
        yield f"{name} holds {children[:200]}"
    for child in element:
        yield from faults(child)


def _name(element):
    name = etree.QName(element)
    return _PREFIXES.get(name.namespace, "?") + name.localname
