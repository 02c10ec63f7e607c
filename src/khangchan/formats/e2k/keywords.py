"""What may be passed over: whatever has no bearing on mass, linear stiffness or gravity load. All else is reported."""

import re

from khangchan.formats.e2k import effects
from khangchan.formats.e2k.imported import Shortfall
from khangchan.text import Text


def _any_of(words: str) -> re.Pattern[str]:
    return re.compile("|".join(words.split()))


HARMLESS_RECORDS = _any_of(
    # Headings, grids, drawing and output
    "PROGRAM UNITS TITLE[12] PROJECTINFO STARTCOMMENTS ENDCOMMENTS END GRID GRIDSYSTEM GENGRID COORDSYSTEM "
    "REFERENCE(PLANE|LINE|POINT) REFPLANE REFLINE DIMLINE DIMENSIONLINE ELEVATION GROUP SECTIONCUT.* TABLESET "
    "DBTABLESET.* GENDISP.* GENERALIZEDDISP.* .*PLOT.* PERFORMANCECHECK.* .*STRAINGAUGE.* PIERNAME SPANDRELNAME "
    "TOWER .*GAUGE.* SUPPORTLINE SLABPANEL .*BAY SITE(ORIGIN|ROTATION) ALLOWMULTIPLEANALYSISMODELS "
    # Design
    ".*PREFERENCE RLLF REBARDEFINITION CONCRETESECTION PIERSECTION SPECIALSEISMICDATA .*OVERWRITES PUNCHINGSHEAR.* "
    "(CONCRETE|STEEL|COMPOSITE|COMPOSITECOLUMN|JOIST|PIER|SPANDREL|WALL)DATA WALL(PIER|SPANDREL)ACCEPTANCE "
    "(DESIGN|SLAB)?STRIP.* STEELJOISTDATA COMPOSITECOLUMNLDATA AREAWALLHINGEREINF "
    # ETABS's own analyses, which the study replaces
    "FUNCTION RSCASE SPECCASE THCASE DYNAMICS WINDEXPOSURE AUTOCONSTRUCTIONCASE WALKINGVIBRATION.* FLOORVIBRATION.* "
    "HINGE.* MODELHINGESINLINKS AUTOMESHOPTIONS AUTORECTMESH AREAUSERMESH (STATIC)?NL(STATIC)?CASE PUSH.* BUCKLING.* "
    # Definitions, which matter only where they are assigned
    "MATERIAL FRAMESECTION AUTOSECTION NONPRISMATICSECTION SDSECTION JOISTSECTION BRBSECTION TENDONSECTION SHELLPROP "
    "LINKPROP LINKPROPFORCEDISPL PANELZONE (POINT|LINE|AREA)SPRING SOILPROFILE ISOLATEDCOLUMNFOOTING "
    "NAMED(FMODIFIER|SHMODIFIER|FRELEASE) SHELLUNIFORMLOADSET DIAPHRAGM"
)
# These list design data or output under keywords that differ from version to version.
HARMLESS_SECTIONS = re.compile(r".*DESIGN (PREFERENCES|OVERWRITES|STRIPS).*|GRIDS|NAMED .* PLOTS|.*(TABLE|NAMED) SETS")

_NOTES = "GUID COLOR NOTES NOTIONAL.* "
_LINEAR_IN_MODES = "NONLINEAR.* EP(COMP|TEN).* "  # ETABS too takes a spring as linear in modal analysis
HARMLESS_ATTRIBUTES = {
    "STORY": _any_of(_NOTES + "MASTERSTORY SIMILARTO SPLICE.* TOWER"),
    "MATERIAL": _any_of(
        _NOTES + "TYPE SYMTYPE GRADE DESIGNTYPE A A[123] A12 A13 A23 E3 U13 U23 G13 G23 F[YUCM].* PRICE LIGHTW.* "
        "LTW.* .*SHEAR.*FACT.* REDUC.* TIMEDEP.* .*CREEP.* .*SHRINK.* CEMENT.* RELATIVEHUMIDITY RELAX.* HYSTYPE "
        "PIVOT.* ENERGYDEGFACT BRB.* DEGRADING.* SSTYPE STRAIN.* STRESS POINTID FINALSLOPE "
        "(IO|LS|CP)(TENSION|COMPRESSION) IGNORETENSIONACCEPTANCE FRICTIONANGLE DILATATIONANGLE CONCRETESTIFFNESS.*"
    ),
    "FRAMESECTION": _any_of(
        _NOTES + "FILE AUTOSELECTDESIGNTYPE (INCLUDE)?AUTORIGIDZONEAREA [SZR](22|33)(POS|NEG)? OFFSET(PNA|SC)[23] "
        "FY.* CW MIRROR[23] R RAD FILLETRAD.*"
    ),
    "SHELLPROP": _any_of(
        _NOTES + "(SHEAR)?STUD.* DECKMATERIAL CONCMATERIAL (DECK)?SHEARTHICK(NESS)? (INCLUDE)?AUTORIGIDZONE.* "
        "(DECK)?(RIB|SLAB)(DEPTH|WIDTH|WIDTHTOP|WIDTHBOTTOM|SPACING)"
    ),
    "POINTSPRING": _any_of(_NOTES + _LINEAR_IN_MODES + "STIFFNESSOPTION ISOLATEDFOOTING TIMEPERIOD"),
    "LINESPRING": _any_of(_NOTES + _LINEAR_IN_MODES),
    "AREASPRING": _any_of(_NOTES + _LINEAR_IN_MODES),
    "POINTASSIGN": _any_of(_NOTES + "USERJOINT INCLUDEINANALYSISMESH"),
    "LINEASSIGN": _any_of(
        _NOTES + "DESIGN MAXSTASPC MINNUMSTA FLOORMESH MESHMINSEGMENTS MINMESHSEGMENTS MESHMAXSEGMENTLENGTH "
        "MAXMESHSEGMENTLENGTH COLSPLICE.* REBARRATIO.* CONSIDERFLOORCRACKING LIMIT(TENSION|COMPRESSION) MIRROR[23] "
        "HINGE.* SPANDREL COMPOSITE JOIST NODESIGN MAXNUMSTA SPECMOMENTBEAM"
    ),
    "AREAASSIGN": _any_of(
        _NOTES + "MESHAT MAXMESHSIZE MESHFLOORN[12] MESHN[12] MESHVERT MESHHORIZ ADDRESTRAINT LINECONSTRAINT "
        "CONSIDERFLOORCRACKING WALLHINGEREINFTYPE (VERT|HORZ)REBARRATIO REBARMAT.* WALLDESIGNTYPE "
        "FLOORMESH.* MESH(AT|N1XN2).* AUTOMESH"
    ),
    "MASSSOURCE": _any_of(_NOTES + "ISDEFAULT MOVERATIO[XY]"),
    "LOADPATTERN": _any_of(_NOTES + "AUTOLOAD"),
    "LOADCASE": _any_of(_NOTES + "AUTOLOAD"),
    "DIAPHRAGM": _any_of(_NOTES),
    "LINKASSIGN": _any_of(_NOTES),
    "PDELTA": _any_of("TOL TOLD MAXITER"),
}

# Plain words for the commonest keywords that are not read.
_MEANINGS = {
    "(LINE|AREA)CURVEDATA": Shortfall(
        Text("Độ cong của thanh và cạnh tấm (lấy là thẳng)", "The curve of members and edges (taken as straight)"),
        Text(
            "Sàn mất hoặc thêm phần diện tích giữa cung và dây cung; dầm cong thiếu mô men xoắn.",
            "Floors lose or gain the area between arc and chord, and curved beams lack their torsion.",
        ),
    ),
    "TENDON.*": Shortfall(Text("Cáp ứng suất trước", "Prestressing tendons"), effects.GRAVITY_ONLY, slight=True),
    "PANELZONE": Shortfall(Text("Biến dạng của vùng nút khung", "The flexibility of panel zones"), effects.STIFFER),
    "PIER": Shortfall(
        Text("Nhãn vách gán cho thanh (thanh vẫn được tính là cột)", "Pier labels of frames (counted as columns)"),
        Text(
            "Nội lực của vách đó và phần lực cắt do vách chịu không gồm các thanh này.",
            "The pier's forces, and the walls' share of the shear, lack these members.",
        ),
    ),
    "AREAEDGERELEASE": Shortfall(
        Text("Giải phóng liên kết ở cạnh tấm", "Releases along the edges of shells"), effects.STIFFER
    ),
    "AREATHICKNESSOVERWRITE": Shortfall(
        Text("Chiều dày ghi đè của tấm", "Overwritten thicknesses of shells"),
        Text(
            "Độ cứng và trọng lượng của chúng theo chiều dày của tiết diện.",
            "Their stiffness and weight are those of their section's thickness.",
        ),
    ),
    "AREAJOINTOFFSET.*": Shortfall(
        Text("Độ lệch tại các nút của tấm", "Offsets at the joints of shells"), effects.LOCAL, slight=True
    ),
    "RBS.* X[123]FACTOR SIDEPLATE NUMBEROPENINGS OPENINGNUM RLOC ISCIRCULAR (IS)?REINF.*": Shortfall(
        Text(
            "Phần cắt giảm, bản gia cường và lỗ trên bụng của dầm thép",
            "Reduced sections, side plates and web openings of steel beams",
        ),
        Text("Độ cứng của các dầm này lệch vài phần trăm.", "These beams' stiffness is a few per cent out."),
    ),
    "NP(CLEARLENGTH|STARTRD)": Shortfall(
        Text(
            "Vị trí của thanh dọc theo tiết diện thay đổi (lấy cả tiết diện trên mỗi thanh)",
            "A member's place along its non-prismatic section (each takes the whole section)",
        ),
        effects.LOCAL,
    ),
}
_MEANING_PATTERNS = [(_any_of(words), each) for words, each in _MEANINGS.items()]


def meaning(keyword: str) -> Shortfall | None:
    return next((each for pattern, each in _MEANING_PATTERNS if pattern.fullmatch(keyword[:60])), None)
