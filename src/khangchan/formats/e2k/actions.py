"""Which load patterns make the mass, the gravity load of the seismic situation, and the P-delta load."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from khangchan.formats.e2k import effects
from khangchan.formats.e2k.combinations import seismic_gravity
from khangchan.formats.e2k.document import STANDARD_GRAVITY
from khangchan.formats.e2k.imported import Shortfall
from khangchan.formats.e2k.ledger import Ledger, listed
from khangchan.formats.e2k.loads import pattern_keyword
from khangchan.formats.e2k.records import Record, Records, number, require_words
from khangchan.structures.layout import MassSource
from khangchan.structures.layout.objects import Nature
from khangchan.text import Text, join

_MOVED_MASS = Shortfall(
    Text("Độ lệch tâm khối lượng đặt trong nguồn khối lượng", "The mass source's shift of the centre of mass"),
    Text(
        "Chu kỳ hơi khác ETABS; độ lệch tâm ngẫu nhiên của 4.3.2 được áp dụng thay cho nó.",
        "Periods differ a little from ETABS's; the accidental eccentricity of 4.3.2 is applied in its place.",
    ),
)
_NO_LATERAL = Shortfall(
    Text("Việc tắt khối lượng ngang trong nguồn khối lượng", "The mass source's exclusion of lateral mass"),
    Text(
        "Khối lượng ngang được tính, vì động đất cần đến nó; các dạng dao động khác với ETABS.",
        "Lateral mass is included, as an earthquake needs it; the modes differ from ETABS's.",
    ),
)
_STAGED = Shortfall(
    Text(
        "Trạng thái phi tuyến mà phân tích dao động bắt đầu từ đó (chỉ giữ P-Δ)",
        "The nonlinear state from which the modal case starts (only its P-delta is kept)",
    ),
    Text(
        "Không ảnh hưởng, trừ khi trường hợp đó làm chảy dẻo hoặc loại bỏ cấu kiện; khi ấy ETABS cho chu kỳ dài hơn.",
        "None, unless that case yields or removes members; ETABS's periods are then longer.",
    ),
)
_AUTOMATIC = Shortfall(
    Text("Tải trọng ngang tự động trong khối lượng hoặc P-Δ", "Automatic lateral loads in the mass or in P-delta"),
    effects.NONE,
    slight=True,
)


@dataclass(frozen=True)
class Actions:
    kinds: Mapping[str, str]  # each pattern's type, such as "SUPERDEAD"
    self_weight: Mapping[str, float]
    mass: MassSource
    gravity: Mapping[str, float] | None
    p_delta: Mapping[str, float] | None
    p_delta_from_mass: bool

    @property
    def patterns(self) -> set[str]:
        return {*self.mass.patterns, *(self.gravity or ()), *(self.p_delta or ()), *self.natures}

    @property
    def natures(self) -> dict[str, Nature]:
        """A pattern of no telling type counts if it is in the mass: as permanent if it is there whole."""
        counted = {**self.mass.patterns, **(self.gravity or {})}
        natures: dict[str, Nature] = {}
        for name, kind in self.kinds.items():
            if "DEAD" in kind:
                natures[name] = "finishes" if "SUPER" in kind else "structure"
            elif "LIVE" in kind:
                natures[name] = "imposed"
            elif counted.get(name, 0.0) > 0:
                natures[name] = "finishes" if counted[name] >= 1 else "imposed"
        return natures


def read_actions(records: Records, ledger: Ledger) -> Actions:
    patterns = records.named(pattern_keyword(records)).values()
    kinds = {pattern.name: pattern.choice("TYPE", "OTHER") for pattern in patterns}
    self_weight, modal = dict.fromkeys(kinds, 0.0), _modal_case(records)
    mass, combination, gravity = MassSource(), "", None
    p_delta: tuple[dict[str, float] | None, bool] = None, False
    for pattern in patterns:
        with records.faults.gathered():
            self_weight[pattern.name] = pattern.number("SELFWEIGHT", 0.0)
    with records.faults.gathered():
        mass = _mass_source(records, ledger, modal)
    with records.faults.gathered():
        combination, gravity = seismic_gravity(records, kinds)
    with records.faults.gathered():
        p_delta = _p_delta(records, ledger, modal)
    actions = Actions(kinds, self_weight, mass, gravity, *p_delta)
    for pattern in patterns:
        if pattern.name in actions.patterns:
            ledger.close(pattern)
    used = {name.upper() for name in (*mass.patterns, *(gravity or ()), *(actions.p_delta or ()))}
    for line in (*records.lines("SEISMIC"), *records.lines("WIND")):
        if line.words[1:] and line.words[1].upper() in used:
            ledger.leave_out(_AUTOMATIC, str(line.words[1]))
    ledger.notes += _notes(actions, combination)
    return actions


def mass_warnings(actions: Actions, loaded: set[str]) -> list[Text]:
    """The model's mass stands, but the engineer should know where it is unlikely to be that of 3.2.4."""
    mass, warnings = actions.mass, []
    own_weight = sum(factor * actions.self_weight[name] for name, factor in mass.patterns.items())
    if mass.own and own_weight > 0:
        vi = "Trọng lượng bản thân được tính hai lần vào khối lượng, như trong ETABS: từ vật liệu và từ tải trọng."
        en = "Self-weight is counted twice in the mass, as it is in ETABS: from the materials and from a load pattern."
        warnings.append(Text(vi, en))
    if not mass.own and own_weight == 0:
        vi = "Nguồn khối lượng của mô hình không gồm trọng lượng bản thân của kết cấu."
        warnings.append(Text(vi, "The model's mass source leaves out the structure's own weight."))
    missing = [
        name
        for name, kind in actions.kinds.items()
        if name in loaded and name not in mass.patterns and ("DEAD" in kind or "LIVE" in kind)
    ]
    if missing:
        vi = (
            "Nguồn khối lượng của mô hình không gồm tải trọng {names}. Điều 3.2.4 tính toàn bộ tải trọng thường xuyên "
            "và một phần tải trọng tạm thời vào khối lượng: hãy kiểm tra nguồn khối lượng trong ETABS."
        )
        en = (
            "The model's mass source leaves out the loads of {names}. Clause 3.2.4 counts all permanent load and part "
            "of the imposed load as mass: check the Mass Source in ETABS."
        )
        warnings.append(Text(vi, en, names=listed(missing)))
    return warnings


def _modal_case(records: Records) -> Record | None:
    cases = records.named("LOADCASE").values()
    return next((case for case in cases if case.choice("TYPE", "").startswith("MODAL-")), None)


def _factors(records: Records, rows: Iterable[Record], name_key: str, factor_key: str) -> dict[str, float]:
    factors: dict[str, float] = defaultdict(float)
    for row in rows:
        if name_key in row:
            factors[records.referred(pattern_keyword(records), row, name_key).name] += row.number(factor_key)
    return {name: factor for name, factor in factors.items() if factor}


def _mass_source(records: Records, ledger: Ledger, modal: Record | None) -> MassSource:
    """Up to ETABS 2013 there is one, in MASSOPTIONS lines; later versions name theirs."""
    source, factors = _named_source(records, ledger, modal)
    rows = records.each("MASSOPTIONS", 0)
    if source is None and rows:
        source = Record([row.line for row in rows], 0, records.document)
        source.listed |= {"LOAD", "LOADPAT", "FACTOR"}
        factors = _factors(records, rows, "LOADPAT" if "LOADPAT" in source else "LOAD", "FACTOR")
    if source is None:
        vi = "Tệp không có nguồn khối lượng: lấy mặc định của ETABS."
        ledger.warnings.append(Text(vi, "The file has no mass source: ETABS's default is taken."))
        return MassSource()
    flagged = any(key in source for key in ("INCLUDEELEMENTS", "INCLUDEADDEDMASS", "INCLUDELOADS"))
    origin = source.choice("SOURCE", "" if flagged else "LOADS" if factors else "MASS")
    own = any(word in origin for word in ("MASS", "SELF", "ELEM", "BOTH"))
    from_loads = "LOAD" in origin or origin == "BOTH"
    if not (own or from_loads or flagged):
        raise source.unsupported("SOURCE")
    if source.flag("INCLUDEMOVE"):
        ledger.leave_out(_MOVED_MASS, source.name)
    if not source.flag("INCLUDELATERALMASS", True):
        ledger.leave_out(_NO_LATERAL, source.name)
    mass = MassSource(
        own=source.flag("INCLUDEELEMENTS", own),
        added=source.flag("INCLUDEADDEDMASS", own),
        patterns=factors if source.flag("INCLUDELOADS", from_loads) else {},
        lateral_only=not source.flag("INCLUDEVERTICALMASS") and source.flag("LATERALONLY", True),
        at_storeys=source.flag(source.first_of("LUMPATSTORIES", "STORYLEVELONLY"), True),
        g=source.positive("GRAVITY", length=1) if "GRAVITY" in source else STANDARD_GRAVITY,
    )
    ledger.close(source)
    return mass


def _named_source(records: Records, ledger: Ledger, modal: Record | None) -> tuple[Record | None, dict[str, float]]:
    """That of the modal case, or the default one, with its factors on load patterns."""
    sources = records.named("MASSSOURCE")
    source = next((each for each in sources.values() if each.flag("ISDEFAULT")), next(iter(sources.values()), None))
    if modal is not None:
        source = sources.get((modal.word("MASSSOURCE", "").upper(),), source)
    if source is not None and len(sources) > 1:
        vi, en = "Mô hình có nhiều nguồn khối lượng: dùng {name}.", "Of the model's mass sources, {name} is used."
        ledger.notes.append(Text(vi, en, name=source.name))
    factors: dict[str, float] = defaultdict(float)
    for line in records.lines("MASSSOURCELOAD"):
        with records.faults.gathered():
            require_words(line, 4)
            if records.find("MASSSOURCE", line.words[1], line) is source:
                pattern = records.find(pattern_keyword(records), line.words[2], line)
                factors[pattern.name] += number(line.words[3], line, line.keyword, records.document)
    return source, {name: factor for name, factor in factors.items() if factor}


def _p_delta(records: Records, ledger: Ledger, modal: Record | None) -> tuple[dict[str, float] | None, bool]:
    """The pattern factors, or else whether the load is the weight of the mass."""
    rows = records.each("PDELTA", 0)
    factors = _factors(records, rows, "LOAD", "FACTOR")
    method = "NONE"
    for row in rows:
        method = row.choice("METHOD", method).replace("-", "")
        if method != "NONE" and not method.startswith(("ITERATIVE", "NONITERATIVE")):
            raise row.unsupported("METHOD")
        ledger.close(row)
    start = records.named("LOADCASE").get((modal.word("INITCOND", "").upper(),)) if modal else None
    if start is not None:
        ledger.leave_out(_STAGED, start.name)
        # That case takes the place of the preset P-delta, even if it has none of its own.
        if start.choice("NLGEOMTYPE", "NONE") == "NONE":
            return None, False
        return _factors(records, start.each_line(), "LOADPAT", "SF") or None, False
    return (factors or None) if method.startswith("ITERATIVE") else None, method.startswith("NONITERATIVE")


def _sum_of(factors: Mapping[str, float]) -> list[Text]:
    return [Text("{factor}·{name}", factor=factor, name=name) for name, factor in factors.items()]


def _notes(actions: Actions, combination: str) -> list[Text]:
    parts = [Text("khối lượng bản thân", "the members' own mass")] * actions.mass.own
    parts += [Text("khối lượng gán thêm", "added masses")] * actions.mass.added
    mass = join(parts + _sum_of(actions.mass.patterns), " + ")
    notes = [Text("Khối lượng theo mô hình: {mass}.", "Mass is the model's own: {mass}.", mass=mass)]
    if actions.gravity is None:
        vi = "Tải trọng đứng trong tình huống thiết kế động đất được giả thiết bằng trọng lượng của khối lượng đó."
        notes.append(Text(vi, "Gravity load in the seismic design situation is assumed to be the weight of that mass."))
    else:
        vi = "Tải trọng đứng trong tình huống thiết kế động đất lấy theo tổ hợp {name} của mô hình: {load}."
        en = "Gravity load in the seismic design situation is that of the model's combination {name}: {load}."
        notes.append(Text(vi, en, name=combination, load=join(_sum_of(actions.gravity), " + ")))
    if actions.p_delta or actions.p_delta_from_mass:
        weight = Text("trọng lượng của khối lượng", "the weight of the mass")
        load = join(_sum_of(actions.p_delta), " + ") if actions.p_delta else weight
        vi, en = (
            "Độ cứng có kể P-Δ như trong mô hình, với {load}.",
            "Stiffness includes the model's P-delta, under {load}.",
        )
        notes.append(Text(vi, en, load=load))
    return notes
