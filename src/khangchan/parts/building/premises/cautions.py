"""Where a model contradicts what its study declares, or leaves the premises of its q in doubt."""

from collections.abc import Iterator

from khangchan.assessment.system.basement import RIGID_AS_A_BOX
from khangchan.assessment.system.classification import system_by_share
from khangchan.codes.tcvn9386 import behaviour
from khangchan.parts.action import Action, ModelSpectrumTable
from khangchan.parts.action.schema import SYSTEM_NAMES
from khangchan.parts.building.premises.admitted import excessive_q
from khangchan.parts.building.premises.finding import BY_SHARE, Premises, Regularity, contradicts
from khangchan.parts.building.premises.irregularities import irregularities_in_words
from khangchan.structures.building import Building
from khangchan.text import Text, join, key_hint

IN_PLAN = Text("trong mặt bằng", "in plan")
IN_ELEVATION = Text("theo mặt đứng", "in elevation")


def regularity_warnings(found: Regularity) -> Iterator[Text]:
    for in_plan, claimed, model, in_force in (
        (True, found.declared_in_plan, found.model_in_plan, found.in_plan),
        (False, found.declared_in_elevation, found.model_in_elevation, found.in_elevation),
    ):
        if claimed and not model:
            kept = Text(
                "Khai báo vẫn được giữ{key}: q và phương pháp phân tích dựa trên nó, và người thiết kế phải chứng "
                "minh.",
                "The declaration is kept{key}: q and the method rest on it, and the engineer must justify it.",
                key=key_hint("override_regularity"),
            )
            yield Text(
                "Nhà được khai báo là đều đặn {how} nhưng mô hình không thỏa mãn. {findings} {consequence}",
                "The building is declared regular {how}, but the model is not. {findings} {consequence}",
                how=IN_PLAN if in_plan else IN_ELEVATION,
                findings=join(irregularities_in_words(found.criteria, in_plan=in_plan), " "),
                consequence=kept if in_force else Text("Nhà được tính là không đều đặn.", "It is taken as irregular."),
            )


def q_warnings(premises: Premises, action: Action) -> Iterator[Text]:
    """The action itself warns of a q above the limit of its declared system."""
    for each in excessive_q(premises, action):
        known = action.behaviour.classifications
        if not known or behaviour.q(action.behaviour.along("x" if each.axis == "X" else "y")) != each.limit:
            yield Text(
                "Theo phương {axis}, {finding} {mend}",
                "Along {axis}, {finding} {mend}",
                axis=each.axis,
                finding=each.finding,
                mend=each.mend,
            )


def basement_warnings(premises: Premises) -> Iterator[Text]:
    basement = premises.basement
    if basement.drift_ratio is not None and basement.drift_ratio > RIGID_AS_A_BOX:
        yield Text(
            "Tầng hầm cứng được khai báo đến tầng {top}, nhưng d~r~/h của nó bằng {ratio:.0%} của các tầng ngay "
            "trên nên nó không cứng. Khối lượng của nó không có trong F~b~; hãy xem lại khai báo này{key}.",
            "A rigid basement is declared up to storey {top}, but its d~r~/h is {ratio:.0%} of that of the storeys "
            "just above, so it is not rigid. Its mass is left out of F~b~; check that declaration{key}.",
            key=key_hint("analysis.basement"),
            top=basement.top,
            ratio=basement.drift_ratio,
        )


def system_warnings(spectrum: ModelSpectrumTable, premises: Premises, building: Building) -> Iterator[Text]:
    """`spectrum` is the table as the study gives it."""
    found, declared = premises.system, (spectrum.system, spectrum.system_y or spectrum.system)
    for system, (axis, share), (_, podium) in zip(
        declared, found.wall_share.items(), premises.podium.items(), strict=True
    ):
        if system is not None and contradicts(system, share):
            yield Text(
                "Theo phương {axis}, hệ được khai báo là “{declared}”, nhưng vách chịu {share:.0%} lực cắt đáy, "
                "ứng với “{found}” (5.1.2). q vẫn theo khai báo; hãy kiểm tra lại.",
                "Along {axis} the system is declared as “{declared}”, but the walls take {share:.0%} of the base "
                "shear, which makes it “{found}” (5.1.2). q is still as declared; check it.",
                axis=axis,
                declared=SYSTEM_NAMES[system],
                share=share,
                found=SYSTEM_NAMES[system_by_share(share)],
            )
        elif system is None and podium and system_by_share(share) != "frame":
            yield Text(
                "Phần lớn vách theo phương {axis} ở tầng {storey} dừng lại dưới nửa chiều cao nhà, nhưng không tạo "
                "thành tầng hầm cứng theo cả hai phương, nên hệ kết cấu vẫn được xác định theo chúng. Nếu đó là tầng "
                "hầm, hãy khai báo nó là tầng hầm cứng{basement}; nếu là khối đế, có thể khai báo hệ kết cấu của phần "
                "bên trên{system}.",
                "Most of the walls along {axis} in storey {storey} stop below half the building's height, yet make no "
                "basement that is rigid both ways, so they still set the system. If it is one, declare "
                "it{basement}; for a podium, you may declare the system of the structure above{system}.",
                basement=key_hint("analysis.basement"),
                system=key_hint("spectrum.system"),
                axis=axis,
                storey=found.storey,
            )
    if found.system.x == "torsionally-flexible" and spectrum.system in (None, *BY_SHARE):
        taken = Text("q được lấy theo hệ này", "q is that of such a system")
        yield Text(
            "Mô hình là hệ dễ xoắn: r/l~s~ = {ratio:.2f} < 1 (5.2.2.1(6)); {consequence}.",
            "The model is torsionally flexible: r/l~s~ = {ratio:.2f} < 1 (5.2.2.1(6)); {consequence}.",
            ratio=found.torsional_ratio,
            consequence=taken if found.sets_q else Text("q phải kể đến điều này", "q must allow for it"),
        )
    if found.sets_q and "brace" in building.member_kinds:
        yield Text(
            "Mô hình có {count} thanh giằng, được tính vào phần khung; Bảng 5.1 không có q cho khung giằng.",
            "The model's {count} braces are counted with the frames; Table 5.1 has no q for braced frames.",
            count=building.member_kinds.count("brace"),
        )
