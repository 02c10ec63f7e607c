"""The working of one mechanism out of plane."""

from collections.abc import Iterator

from khangchan.assessment.out_of_plane.demand import COLLAPSE, LIFE_SAFETY, STARTS, ULTIMATE_STATES, Shaken
from khangchan.codes.tcvn9386 import spectra
from khangchan.codes.tcvn9386.spectrum_parameters import SpectrumParameters
from khangchan.parts.action.symbols import MEANINGS
from khangchan.parts.sources import publication
from khangchan.report.document import Block, Calculation, Verdict
from khangchan.text import Text
from khangchan.units import G

_FEMA = publication(
    "FEMA P-58",
    Text("Độ phân tán của tường chắn mái xây gạch (B3041.001)", "The dispersion of brick parapets (B3041.001)"),
)
SYMBOLS = {
    "α~0~": Text("hệ số tải trọng ngang làm cơ cấu bắt đầu chuyển động", "the load factor that starts the mechanism"),
    "W": Text(
        "công khả dĩ chống lại chuyển động (của trọng lượng, ma sát và khớp dẻo) trên một mét tường",
        "the virtual work that resists (of weight, friction and plastic hinges) for a metre of wall",
    ),
    "P": Text("trọng lượng của từng phần có lực quán tính, trên một mét tường", "each weight that sways, for a metre"),
    "δ": Text(
        "chuyển vị ngang khả dĩ của phần đó, bằng 1 ở điểm chuyển vị nhiều nhất",
        "its virtual displacement, which is 1 at the point that moves most",
    ),
    "e*": Text("phần khối lượng tham gia dao động", "the share of the mass that takes part"),
    "a~0~": Text("gia tốc phổ làm cơ cấu bắt đầu chuyển động", "the spectral acceleration that starts it"),
    "Δ~0~": Text("chuyển vị gây mất ổn định của điểm chuyển vị nhiều nhất", "that point's displacement at instability"),
    "d~0~": Text("chuyển vị phổ gây mất ổn định", "the spectral displacement at instability"),
    **{symbol: MEANINGS[symbol] for symbol in ("a~g~", "S", "g")},
    "z": Text("cao độ trọng tâm của bộ phận", "the height of the part's centre"),
    "H": Text("chiều cao nhà", "the house's height"),
    "T~a~": Text("chu kỳ dao động của bộ phận trước khi nứt rời", "the part's period before it starts"),
    "T~1~": Text("chu kỳ của nhà theo phương vuông góc với tường", "the house's period across the wall"),
    "a~s~": Text("gia tốc của bộ phận theo phổ sàn", "the part's acceleration by the floor's spectrum"),
    "S~e~": Text(
        "gia tốc theo phổ đàn hồi của nền tại chu kỳ của bộ phận", "the ground's elastic spectrum at its period"
    ),
    "T": Text("chu kỳ cát tuyến của cơ cấu", "the mechanism's secant period"),
    "d~s~": Text("chuyển vị yêu cầu theo phổ sàn, tại chu kỳ cát tuyến", "the floor's spectral displacement there"),
    "d~n~": Text("chuyển vị yêu cầu theo phổ nền, tại chu kỳ cát tuyến", "the ground's spectral displacement there"),
    "u~0~": Text("tỷ số yêu cầu trên khả năng khi cơ cấu bắt đầu", "demand over capacity for the start"),
    "u~1~": Text("hệ số sử dụng theo giới hạn an toàn sinh mạng", "the utilisation for life safety"),
    "u~2~": Text("tỷ số yêu cầu trên khả năng khi đổ", "demand over capacity for falling"),
    "p": Text("xác suất đổ trong động đất thiết kế", "the chance of falling in the design earthquake"),
    "Φ": Text("hàm phân phối chuẩn tắc", "the standard normal distribution function"),
    "β": Text("độ lệch chuẩn của lôgarit", "the standard deviation of the logarithm"),
}
_STATES = (
    Text("Kiểm tra giới hạn an toàn sinh mạng", "Check of life safety"),
    Text("Giới hạn đổ", "The limit of falling"),
)


def capacity_steps(shaken: Shaken) -> Iterator[Calculation]:
    mechanism = shaken.part.mechanism
    values = {
        "W": mechanism.resistance,
        "P": mechanism.weight,
        "first": mechanism.first_moment,
        "second": mechanism.second_moment,
        "alpha": mechanism.alpha0,
    }
    yield Calculation(
        Text(
            "Điều kiện bắt đầu chuyển động, theo nguyên lý công khả dĩ", "The start of the mechanism, by virtual work"
        ),
        Text("α~0~ = W/Σ(P·δ)"),
        Text("α~0~ = {W}/{first} = {alpha}", **values),
        "NTC 2018, (C8.7.1.1)",
    )
    yield Calculation(
        Text("Hệ một bậc tự do tương đương", "The equivalent oscillator"),
        Text("e* = (Σ(P·δ))^2^/(Σ(P)·Σ(P·δ^2^)); a~0~ = α~0~·g/e*; d~0~ = Δ~0~·Σ(P·δ^2^)/Σ(P·δ)"),
        Text(
            "e* = {first}^2^/({P}·{second}) = {e}; a~0~ = {alpha}·{g}/{e} = {a} m/s²; "
            "d~0~ = {top}·{second}/{first} = {d} m",
            e=mechanism.e_star,
            g=G,
            a=mechanism.a0,
            top=mechanism.instability,
            d=mechanism.d0,
            **values,
        ),
        "NTC 2018, (C8.7.1.3)–(C8.7.1.5)",
    )


def demand_steps(
    shaken: Shaken, p: SpectrumParameters, verdict: Verdict | None, beta: float, falling: float
) -> Iterator[Block]:
    mechanism, used = shaken.part.mechanism, shaken.utilisations(p)
    own = {"Ta": mechanism.period, "a0": mechanism.a0, "d0": mechanism.d0}
    yield Calculation(
        Text("Gia tốc tác dụng lên bộ phận", "The part's acceleration"),
        Text(
            "a~s~ = a~g~·S·max(3·(1 + z/H)/(1 + (1 − T~a~/T~1~)^2^) − {half}; 1); u~0~ = max(a~s~; S~e~)/a~0~", half=0.5
        ),
        Text(
            "a~s~ = {ag}·{S}·max(3·(1 + {z}/{H})/(1 + (1 − {Ta}/{T1})^2^) − {half}; 1) = {a} m/s²; "
            "u~0~ = max({a}; {Se})/{a0} = {u:.2f}",
            ag=float(p.ag),
            S=float(p.S),
            z=shaken.z,
            H=shaken.H,
            T1=shaken.T1,
            half=0.5,
            a=float(shaken.floor_acceleration(p)),
            Se=float(spectra.Se(mechanism.period, p.ag, p.S, p.TB, p.TC, p.TD)),
            u=used[STARTS],
            **own,
        ),
        "4.3.5.2(3), (4.25)",
    )
    for n, title, state in zip((LIFE_SAFETY, COLLAPSE), _STATES, ULTIMATE_STATES, strict=True):
        floor, ground = (float(each) for each in shaken.displacements(state, p))
        values = {"n": n, "before": n - 1, "share": state.share, "left": 1 - state.share, "k": state.period_factor}
        yield Calculation(
            title,
            Text(
                "T = max({k}·π·√({share}·d~0~/({left}·a~0~)); T~a~); "
                "u~{n}~ = min(max(d~s~; d~n~)/({share}·d~0~); u~{before}~)" + " ≤ 1" * (n == LIFE_SAFETY),
                **values,
            ),
            Text(
                "T = max({k}·π·√({share}·{d0}/({left}·{a0})); {Ta}) = {T} s; "
                "u~{n}~ = min(max({floor}; {ground})/({share}·{d0}); {cap:.2f}) = {u:.2f}",
                T=shaken.period(state),
                floor=floor,
                ground=ground,
                cap=used[n - 1],
                u=used[n],
                **values,
                **own,
            ),
            "NTC 2018, (C8.7.1.10)–(C8.7.1.12)",
            verdict if n == LIFE_SAFETY else None,
            Text(
                "Các phổ chuyển vị lấy với tỷ số cản {xi:.0%}, và không giảm khi chu kỳ tăng.",
                "The displacement spectra are {xi:.0%} damped, and do not fall as the period grows.",
                xi=state.damping,
            ),
        )
    yield _FEMA
    yield Calculation(
        Text("Xác suất đổ", "The chance of falling"),
        Text("p = Φ(ln(u~2~)/β)"),
        Text("p = Φ(ln({u:.3f})/{beta}) = {p:.1%}", u=used[COLLAPSE], beta=beta, p=falling),
        _FEMA.code,
    )
