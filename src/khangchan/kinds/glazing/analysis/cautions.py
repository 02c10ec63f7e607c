"""What a `glazing` study warns of."""

from collections.abc import Iterator

from khangchan.components.glazing.pane import LeafResponse
from khangchan.kinds.glazing.results import Evaluation
from khangchan.kinds.glazing.schema import Schema
from khangchan.text import Text, key_hint

MODERATE_DEFLECTION = 0.05  # of the span


def cautions(study: Schema, results: Evaluation, leaves: list[LeafResponse], unsolved: bool) -> Iterator[Text]:
    if study.pane and results.large_deflection is None:
        yield Text(
            "Lời giải độ võng lớn không hội tụ: tấm quá mỏng so với tải trọng. Kết luận lấy theo lý thuyết tuyến tính.",
            "The large-deflection solution did not converge: the pane is too thin for its load. The verdicts use "
            "linear theory.",
        )
    elif unsolved:
        yield Text(
            "Lời giải độ võng lớn không hội tụ ở một số chiều dày thử hoặc trường hợp bất định; ở đó dùng lý thuyết "
            "tuyến tính.",
            "The large-deflection solution did not converge for some trial thicknesses or uncertain cases; linear "
            "theory stands in there.",
        )
    if pane := study.pane:
        if pane.supported_edges < 4 and pane.span is None:
            yield Text(
                "Nhịp của kính được lấy theo chiều cao. Nếu kính tựa trên cạnh đứng, nhịp phải là chiều rộng{key}.",
                "The height is taken as the span. If the glass is held on its upright edges, it is the width{key}.",
                key=key_hint('pane.span = "width"'),
            )
        if pane.edges != "sliding":
            yield Text(
                "Cạnh được coi là không trượt. Gioăng và keo thông thường không giữ được như vậy; khi đó độ võng thực "
                "lớn hơn.",
                "The edges are taken not to slide. Ordinary gaskets and sealants cannot hold them, and the deflection "
                "is then larger.",
            )
        if max(leaf.deflection for leaf in leaves) > MODERATE_DEFLECTION * pane.pane().span:
            yield Text(
                "Độ võng vượt 1/20 nhịp, ngoài phạm vi góc xoay nhỏ của lý thuyết tấm; các kết quả chỉ là gần đúng.",
                "The deflection is over 1/20 of the span, beyond plate theory's small slopes; the figures are rough.",
            )
    if study.mullion and study.mullion.building_height is None:
        yield Text(
            "Chưa cho chiều cao nhà{key}, nên giới hạn theo TCVN 7505 được lấy là giá trị chặt hơn, a/240.",
            "Without the building's height{key}, TCVN 7505 takes its stricter limit, a/240.",
            key=key_hint("mullion.building_height"),
        )
    if study.mullion and study.mullion.support == "cantilever":
        yield Text(
            "Các giới hạn độ võng không nêu riêng đố công xôn; a được lấy bằng chiều dài vươn, là cách hiểu chặt nhất.",
            "The table of limits does not single out cantilever mullions; a is their length, the strictest reading.",
        )
