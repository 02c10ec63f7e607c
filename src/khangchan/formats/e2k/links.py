"""Links, isolators and dampers, by the effective stiffness that ETABS too uses in a linear analysis."""

import math
import re
from typing import NamedTuple

import numpy as np

from khangchan.arrays import Floats
from khangchan.formats.e2k import effects
from khangchan.formats.e2k.document import Line
from khangchan.formats.e2k.geometry import Geometry
from khangchan.formats.e2k.imported import Shortfall
from khangchan.formats.e2k.ledger import Ledger
from khangchan.formats.e2k.records import Record, Records, refusal, shown
from khangchan.structures import layout
from khangchan.structures.layout.objects import NOTHING, Place
from khangchan.text import Text

FIXED = 1e10  # kN/m or kN·m/rad
_FREEDOMS = ("U1", "U2", "U3", "R1", "R2", "R3")
_COUPLING = re.compile("[UR][123][UR][123].*")
_SHORTEST = 0.01  # m
_SPRING_LENGTH = 0.04, 0.003  # the flexible part of a link: as a share of its length, and at least in m

UNREAD = Shortfall(Text("Phần tử liên kết không đọc được", "Links that cannot be read"), effects.SOFTER)
_ISOLATORS = Shortfall(
    Text(
        "Tính phi tuyến và độ cản của gối cách chấn (lấy độ cứng hữu hiệu)",
        "The nonlinearity and damping of isolators (their effective stiffness is taken)",
    ),
    Text(
        "Chu kỳ như trong ETABS, nhưng đây không phải phép kiểm tra nhà cách chấn theo Điều 10 của TCVN 9386: q không "
        "được quá 1,5, và chuyển vị của gối chưa được kiểm tra.",
        "Periods are as in ETABS, but this is not the check of an isolated building to clause 10 of TCVN 9386: q may "
        "not exceed 1.5, and the isolators' displacement is not checked.",
    ),
)
_NONLINEAR = Shortfall(
    Text(
        "Độ cản và tính phi tuyến của phần tử liên kết, kể cả bộ cản (chỉ lấy độ cứng hữu hiệu)",
        "The damping and nonlinearity of links, dampers among them (only their effective stiffness is taken)",
    ),
    Text(
        "Chu kỳ như trong ETABS; thiếu độ cản nên lực và chuyển vị lớn hơn thực tế.",
        "Periods are as in ETABS; without the damping, forces and drifts are too large.",
    ),
)
_COUPLED = Shortfall(
    Text("Tương tác giữa các phương của phần tử liên kết", "The coupling of directions in links"), effects.LOCAL
)
_NO_LENGTH = Shortfall(
    Text(
        "Độ mềm của phần tử liên kết nối hai nút trùng nhau", "The flexibility of links between two joints at one place"
    ),
    effects.STIFFER,
)


class Link(NamedTuple):
    stiffness: Floats  # U1 to R3
    from_end: float  # m from its end J to its shear springs
    mass: float
    weight: float


class Links:
    def __init__(self, records: Records, ledger: Ledger) -> None:
        self._records, self._ledger = records, ledger

    def objects(self, geometry: Geometry) -> tuple[list[layout.Point], list[layout.Line]]:
        """Those of one joint as springs, and those of two as members."""
        points, lines = [], []
        assigned = self._records.named("LINKASSIGN")
        drawn = {line.words[1].upper(): line for line in self._records.lines("LINK") if line.words[1:]}
        for (key,), record in assigned.items():
            with self._records.faults.gathered():
                joints = _joints(drawn[key]) if key in drawn else []
                named = record.first_of("PROPERTY", "PROP", "LINKPROP")
                if not joints or named not in record:
                    self._unread(record)
                    continue
                places = [geometry.place(label, storey, drawn[key]) for label, storey in joints]
                angle = math.radians(record.number(record.first_of("ANG", "ANGLE"), 0.0))
                link = self.assigned(record, named, record.name)
                if len(places) == 1:
                    springs, mass = to_ground(link, "+Z", angle), (*[link.mass] * 3, 0.0, 0.0, 0.0)
                    points.append(layout.Point(record.name, places[0], springs=tuple(springs.tolist()), mass=mass))
                elif line := self.member(link, record.name, (places[0], places[1]), angle):
                    lines.append(line)
                self._ledger.close(record)
        return points, lines

    def assigned(self, record: Record, key: str, example: str) -> Link:
        definition = self._records.referred("LINKPROP", record, key)
        kind = definition.choice("TYPE", "LINEAR")
        stiffness = np.array([self._stiffness(definition, each) for each in _FREEDOMS])
        if _isolates(definition) and not stiffness[:3].all():
            raise _no_stiffness(definition)
        if kind != "LINEAR":
            self._ledger.leave_out(_ISOLATORS if _isolates(definition) else _NONLINEAR, example)
        if any(_COUPLING.fullmatch(each) for each in definition.values):
            self._ledger.leave_out(_COUPLED, example)
        weight = definition.amount("WEIGHT", 0.0, force=1)
        from_end = definition.amount(definition.first_of("U2DJ", "U3DJ", "DJ"), 0.0, length=1)
        return Link(stiffness, from_end, definition.amount("MASS", 0.0, force=1, length=-1), weight)

    def member(self, link: Link, name: str, ends: tuple[Place, Place], angle: float) -> layout.Line | None:
        """Two rigid arms, and between them a short piece with the link's six stiffnesses."""
        length, k = math.dist(*ends), link.stiffness
        if not k.any():
            return None
        if length < _SHORTEST:
            self._ledger.leave_out(_NO_LENGTH, name)
            return None
        clear = max(_SPRING_LENGTH[0] * length, _SPRING_LENGTH[1])
        shear, given = k[[2, 1]], k[4:]  # in the planes of M2 and M3
        # Bending the piece gives way in shear too. So a link that turns easily is a cantilever with a sprung tip.
        hinged = (shear > 0) & (given < shear * clear**2 / 11)
        turning = np.where(hinged, shear * clear**2, given)
        beyond = min(max(link.from_end - (0 if hinged.any() else clear / 2), 0.0), length - clear)
        with np.errstate(divide="ignore", invalid="ignore"):
            bending = clear**2 / (np.where(hinged, 3, 12) * turning)
            As3, As2 = np.where(shear > 0, clear / (1 / shear - bending), np.inf).tolist()
            springs = np.where(hinged & (given > 0), 1 / given - 1 / turning, 0.0).tolist()
        A, J = (each * length or 1.0 for each in k[[0, 3]].tolist())
        I22, I33 = (each * clear or 1.0 for each in turning.tolist())
        slack = [each == 0 for each in turning.tolist()]
        first = (k[0] == 0, k[1] == 0 and not slack[1], k[2] == 0 and not slack[0], k[3] == 0, *slack)
        return layout.Line(
            name,
            ends,
            layout.LineSection(1.0, 1.0, A, J, I22, I33, As2, As3, link.mass / length, link.weight / length),
            kind="link",
            angle=angle,
            releases=(tuple(map(bool, first)), (False, False, False, False, *(given == 0).tolist())),
            rigid_ends=(length - clear - beyond, beyond),
            divided=False,
            end_flexibility=(NOTHING, (*NOTHING[:4], *springs)),
        )

    def _stiffness(self, definition: Record, freedom: str) -> float:
        """Versions write it as U1STIFF or U1KE, or as KE on the line of its DOF."""
        power = -1 if freedom[0] == "U" else 1
        rows = [row for row in definition.each_line() if row.choice("DOF", "") == freedom]
        for record, prefix in ((definition, freedom), *((row, "") for row in rows)):
            fixed = record.word(f"{prefix}FIXED", "").upper()
            if fixed == "YES" or freedom in definition.word("FIXED", "").upper().split():
                return FIXED
            if (key := record.first_of(f"{prefix}STIFF", f"{prefix}KE")) in record:
                return min(record.amount(key, force=1, length=power), FIXED)
        return 0.0

    def _unread(self, record: Record) -> None:
        for line in record.lines:
            for word in line.words[2:]:
                definition = self._records.named("LINKPROP").get((word.upper(),))
                if definition and _isolates(definition):
                    raise _no_stiffness(definition, line)
        self._ledger.leave_out(UNREAD, record.name)


def to_ground(link: Link, axial: str, angle: float) -> Floats:
    """(6,) along the global axes, for a link whose axis 1 points along one of them."""
    first = np.eye(3)["XYZ".find(axial[-1:])]
    second = np.eye(3)[0 if first[2] else 2]
    third = np.cross(first, second)
    cos, sin = math.cos(angle), math.sin(angle)
    shares = np.array([first, cos * second + sin * third, cos * third - sin * second]) ** 2
    return np.asarray((link.stiffness.reshape(2, 3) @ shares).ravel())


def _joints(drawn: Line) -> list[tuple[str, str]]:
    """Each POINT is followed by a label and a storey."""
    words = drawn.words
    starts = [at for at in range(2, len(words) - 2) if re.fullmatch("POINT[12IJ]?", words[at].upper())]
    return [(words[at + 1], words[at + 2]) for at in starts[:2]]


def _isolates(definition: Record) -> bool:
    return any(word in definition.choice("TYPE", "") for word in ("ISOLATOR", "PENDULUM", "RUBBER"))


def _no_stiffness(definition: Record, line: Line | None = None) -> Exception:
    vi = "Không đọc được vị trí hoặc độ cứng hữu hiệu U1, U2 và U3 của gối cách chấn “{name}”."
    en = "The place, or the effective stiffness in U1, U2 and U3, of the isolator “{name}” cannot be read."
    mend = Text(
        "Hãy nhập độ cứng hữu hiệu trong ETABS, hoặc dùng etabs_tables với kết quả dao động của chính ETABS.",
        "Give its effective stiffness in ETABS, or use etabs_tables with ETABS's own modal results.",
    )
    return refusal(line or definition.line, Text(vi, en, name=shown(definition.name)), mend)
