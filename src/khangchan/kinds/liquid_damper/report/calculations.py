"""The steps of a `liquid-damper` calculation sheet."""

from khangchan.components.liquid_damper.decay import Decay
from khangchan.components.liquid_damper.tanks import (
    LINEAR_WAVE_IN_DEPTH,
    LINEAR_WAVE_IN_LENGTH,
    linear_wave_limit,
    wave_factor,
)
from khangchan.kinds.liquid_damper.analysis.design import Design
from khangchan.kinds.liquid_damper.report.drawings import PEAK
from khangchan.kinds.liquid_damper.report.words import PAPER_AUTHORS
from khangchan.kinds.liquid_damper.results import DamperResults
from khangchan.kinds.liquid_damper.schema import Schema
from khangchan.parts.words import equations
from khangchan.report.conclusion import status_verdict
from khangchan.report.document import Calculation, Verdict
from khangchan.text import Text, Words, join
from khangchan.units import G

_WAVES = Text("Lý thuyết sóng tuyến tính", "Linear wave theory")
_OWN_RULE = Text("Quy ước của phần mềm", "Rule of this program")
_LINEAR_LIMIT = f"min({LINEAR_WAVE_IN_DEPTH}·h; {LINEAR_WAVE_IN_LENGTH}·L)"
_LINEAR_NUMBERS = f"min({LINEAR_WAVE_IN_DEPTH}·{{h}}; {LINEAR_WAVE_IN_LENGTH}·{{L}})"


def height_verdict(results: DamperResults) -> Verdict:
    status = results.conclusion.status
    return Verdict(Text("Nước tràn", "Spills"), status) if status == "fail" else status_verdict(status)


def decay_step(decay: Decay) -> Calculation:
    return Calculation(
        Text("Tần số và tỷ số cản đo được", "Measured frequency and damping"),
        Text("f~s~ = √(f~d~^2^ + (σ/(2·π))^2^); ζ = σ/(2·π·f~s~)"),
        Text(
            "f~s~ = √({fd}^2^ + ({d}/(2·π))^2^) = {f} Hz; ζ = {d}/(2·π·{f}) = {z}",
            d=decay.decay_rate,
            fd=decay.damped_frequency,
            f=decay.frequency,
            z=decay.damping,
        ),
        note=Text(
            "Đường bao và pha của dao động đo được tìm bằng biến đổi Hilbert; σ và f~d~ khớp với chúng.",
            "The Hilbert transform gives the measured envelope and phase, to which σ and f~d~ are fitted.",
        ),
    )


def tank_steps(chosen: Design, results: DamperResults) -> list[Calculation]:
    """Worked for the middle tank."""
    table, number = chosen.table, chosen.table.count // 2 + 1
    tank = results.tanks[number - 1]
    values = {"n": number, "L": table.length, "b": table.width, "h": tank.depth, "f": tank.frequency}
    values |= {"m": 1000 * tank.water_mass, "ms": 1000 * tank.sloshing_mass}
    moving = "m~s~ = 8·m·tanh(π·h/L)/(π^3^·h/L)", "m~s~ = 8·{m}·tanh(π·{h}/{L})/(π^3^·{h}/{L}) = {ms} kg"
    if table.moving_water == "all":
        moving = "m~s~ = m", "m~s~ = {ms} kg"
    return [
        _band_step(chosen, results),
        Calculation(
            Text("Chiều sâu nước của bể {n}", "Depth of water, tank {n}", n=number),
            Text("h = (L/π)·artanh(4·π·f^2^·L/g)"),
            Text("h = ({L}/π)·artanh(4·π·{f}^2^·{L}/{g}) = {h} m", g=G, **values),
            PAPER_AUTHORS,
        ),
        Calculation(
            Text("Tỷ số cản của bể {n}", "Damping, tank {n}", n=number),
            Text("ξ = √(ν/(π·f))·(1 + h/b)/(2·h) + ξ~a~"),
            Text(
                "ξ = √({nu}·10^−6^/(π·{f}))·(1 + {h}/{b})/(2·{h}) + {added} = {xi}",
                nu=1e6 * table.viscosity,
                added=table.added_damping,
                xi=tank.damping,
                **values,
            ),
            PAPER_AUTHORS,
        ),
        Calculation(
            Text("Khối lượng nước và phần dao động của bể {n}", "Water and its moving share, tank {n}", n=number),
            equations("m = ρ·L·b·h", moving[0]),
            equations("m = 1000·{L}·{b}·{h} = {m} kg", moving[1], **values),
            _WAVES,
        ),
    ]


def _band_step(chosen: Design, results: DamperResults) -> Calculation:
    bandwidth, detuning = chosen.tuning
    formula = ["f~0~ = f~s~·(1 + Δγ)", "f~1~ = f~0~·(1 − ΔR/2)", "f~N~ = f~0~·(1 + ΔR/2)"]
    numbers = [
        "f~0~ = {fs}·(1 {sign} {shift}) = {f0} Hz",
        "f~1~ = {f0}·(1 − {band}/2) = {low} Hz",
        "f~N~ = {f0}·(1 + {band}/2) = {high} Hz",
    ]
    shown = slice(None if bandwidth else 1)
    return Calculation(
        Text("Dải tần số của các bể", "Band of frequencies"),
        equations(*formula[shown]),
        equations(
            *numbers[shown],
            fs=results.structure.frequency,
            sign=Text("−" if detuning < 0 else "+"),
            shift=abs(detuning),
            f0=results.structure.frequency * (1 + detuning),
            band=bandwidth,
            low=results.tanks[0].frequency,
            high=results.tanks[-1].frequency,
        ),
        PAPER_AUTHORS,
    )


def mass_step(results: DamperResults) -> Calculation:
    water, mass = 1000 * results.water_mass, 1000 * results.structure.modal_mass
    return Calculation(
        Text("Tỷ số khối lượng", "Mass ratio"),
        Text("μ = m~w~/M"),
        Text("μ = {water}/{mass} = {ratio:.2%}", water=water, mass=mass, ratio=results.mass_ratio),
    )


def peak_steps(results: DamperResults) -> list[Calculation]:
    return [
        Calculation(
            Text("Hệ số động dưới lực điều hòa", "Amplification under a harmonic force"),
            equations(
                "K = 1/|1 − r^2^·(1 + μ~r~ + Σ(μ~j~·(1 + s~j~))) + 2·i·ζ·r|",
                "s~j~ = r^2^/(γ~j~^2^ − r^2^ + 2·i·ξ~j~·γ~j~·r)",
            ),
            "",
            PAPER_AUTHORS,
        ),
        Calculation(
            join([PEAK, Text("tỷ số cản tương đương", "equivalent damping")], ", "),
            Text("K~0~ = 1/(2·ζ·√(1 − ζ^2^)); ζ~eq~ = 1/(2·K~max~)"),
            Text(
                "K~0~ = 1/(2·{z}·√(1 − {z}^2^)) = {bare}; ζ~eq~ = 1/(2·{spread}) = {equivalent:.2%}",
                z=results.structure.damping,
                equivalent=results.equivalent_damping,
                **vars(results.peak),
            ),
            note=Text(
                "Để so sánh: nếu mọi bể có cùng tần số f~0~ thì hệ số động lớn nhất là {identical}.",
                "For comparison, with every tank at f~0~ the peak is {identical}.",
                identical=results.peak.identical,
            ),
        ),
    ]


def wave_steps(study: Schema, results: DamperResults) -> list[Calculation]:
    """The height for the tank that needs the most, and linearity for the tank nearest to its limit."""
    length, number = float(study.tanks.length), results.fullest + 1
    tank = results.tanks[results.fullest]
    values = {"h": tank.depth, "L": length, "eta": tank.freeboard}
    title = Text("Chiều cao sóng trong bể {n}", "The wave in tank {n}", n=number)
    linear = Text(
        "Sóng còn tuyến tính khi biên độ lực điều hòa không quá {F} kN.",
        "The waves stay linear up to a harmonic force of {F} kN.",
        F=results.linear_force,
    )
    if study.structure.force is None and not results.records:
        unloaded = Text(
            "Chưa nhập tác động, nên lấy sóng cao nhất còn tuyến tính.",
            "With no load given, the highest linear wave is taken.",
        )
        wave = equations(f"η = {_LINEAR_LIMIT}"), equations(f"η = {_LINEAR_NUMBERS} = {{eta}} m", **values)
        return [Calculation(title, *wave, _OWN_RULE, note=join([unloaded, linear], " ")), _height_step(study, results)]
    stroke = tank.freeboard / float(wave_factor(length, tank.depth))
    wave = Text("η = (4/π)·tanh(π·h/L)·y~max~"), Text("η = (4/π)·tanh(π·{h}/{L})·{y} = {eta} m", y=stroke, **values)
    loads = [Text("lực điều hòa ở tần số bất lợi nhất", "the harmonic force at its worst frequency")] * (
        study.structure.force is not None
    )
    loads += [Text("các giản đồ gia tốc", "the records")] * bool(results.records)
    note = Text("y~max~ là giá trị lớn nhất do: {loads}.", "y~max~ is the greatest under {loads}.", loads=join(loads))
    return [
        Calculation(title, *wave, _WAVES, note=note),
        _linear_step(length, results, linear),
        _height_step(study, results),
    ]


def _linear_step(length: float, results: DamperResults, linear: Text) -> Calculation:
    limits = [float(linear_wave_limit(length, each.depth)) for each in results.tanks]
    worst = max(range(len(limits)), key=lambda at: results.tanks[at].freeboard / limits[at])
    tank, notes = results.tanks[worst], [linear]
    holds = tank.freeboard <= limits[worst]
    if holds and (ratio := results.uncertain.get("wave_ratio")) and ratio.mean > 1:
        vi = "Khi xét độ bất định, chiều cao sóng trung bình bằng {ratio:.2f} lần giới hạn; giá trị này quyết định."
        notes.append(
            Text(
                vi,
                "With the uncertain inputs the mean wave is {ratio:.2f} times the limit, and governs.",
                ratio=ratio.mean,
            )
        )
    numbers = f"{{eta}} m {'≤' if holds else '>'} {_LINEAR_NUMBERS} = {{limit}} m"
    within, beyond = Text("Trong phạm vi", "Within the range"), Text("Ngoài phạm vi", "Beyond the range")
    return Calculation(
        Text("Phạm vi của lý thuyết tuyến tính, bể {n}", "The linear range, tank {n}", n=worst + 1),
        equations(f"η ≤ {_LINEAR_LIMIT}"),
        equations(numbers, eta=tank.freeboard, h=tank.depth, L=length, limit=limits[worst]),
        _OWN_RULE,
        Verdict(within, "pass") if holds and len(notes) == 1 else Verdict(beyond, "warning"),
        join(notes, " "),
    )


def governing_mean(results: DamperResults) -> tuple[float, float] | None:
    """The mean height needed and the mean height, where they decide the check and the nominal values do not."""
    if "height_margin" not in results.uncertain:
        return None
    needed, margin = results.uncertain["height_needed"], results.uncertain["height_margin"]
    return (needed.mean, needed.mean + margin.mean) if margin.mean < 0 <= margin.code else None


def _height_step(study: Schema, results: DamperResults) -> Calculation:
    tank, height = results.tanks[results.fullest], study.tanks.height
    values = {"h": 1000 * tank.depth, "eta": 1000 * tank.freeboard, "needed": 1000 * results.height_needed}
    numbers = Text("{h} + {eta} = {needed} mm", **values)
    if height is not None:
        sign = "≤" if results.height_needed <= height else ">"
        numbers = Text("{sum} {sign} {H} mm", sum=numbers, sign=sign, H=1000 * height)
    note: Words = Text("Chưa kể chiều cao dự phòng.", "No margin is included.")
    if mean := governing_mean(results):
        note = Text(
            "Khi xét độ bất định, chiều cao cần thiết trung bình là {needed} mm, lớn hơn {H} mm; giá trị này quyết "
            "định.",
            "With the uncertain inputs the mean height needed is {needed} mm, over {H} mm, and governs.",
            needed=1000 * mean[0],
            H=1000 * mean[1],
        )
    verdict = None if results.passes is None else height_verdict(results)
    return Calculation(
        Text("Chiều cao bể cần thiết", "Height of tank needed"), Text("h + η ≤ H"), numbers, "", verdict, note
    )
