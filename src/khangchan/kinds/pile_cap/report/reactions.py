"""The pile reactions of a cap: the working of the greatest, and the table of them all."""

from collections.abc import Sequence

import numpy as np

from khangchan.components.pile_cap.reactions import group_arms, group_moments
from khangchan.kinds.pile_cap.report.words import GREATEST, LEAST, PILE, at_joint, combination
from khangchan.kinds.pile_cap.results import CheckedCap
from khangchan.report.document import Block, Calculation, Column, Table
from khangchan.text import Text, join

_MOST_COLUMNS = 5


def reaction_blocks(checked: CheckedCap) -> list[Block]:
    cap, loads = checked.loaded.cap, checked.loaded.loads
    row, pile = map(int, np.unravel_index(checked.reactions.argmax(), checked.reactions.shape))
    values = dict(zip(("N", "Mx", "My", "Hx", "Hy"), loads.values[row].tolist(), strict=True))
    values |= dict(zip(("ax", "ay"), (cap.column_at - cap.piles.mean(axis=0)).round(6).tolist(), strict=True))
    values |= dict(zip(("My0", "Mx0"), group_moments(cap, loads, np.array([cap.depth]))[0, row].tolist(), strict=True))
    name = combination(loads.names[row])
    at_heads = Calculation(
        Text("Mô men tại đáy đài, tổ hợp {name}", "Moments at the cap's underside, combination {name}", name=name),
        Text("M~y0~ = M~y~ + H~x~·h + N·x~c~; M~x0~ = M~x~ + H~y~·h + N·y~c~"),
        Text(
            "M~y0~ = {My} + {Hx}·{h} + {N}·{ax} = {My0:.1f} kN·m; M~x0~ = {Mx} + {Hy}·{h} + {N}·{ay} = {Mx0:.1f} kN·m",
            **values,
            h=cap.depth,
        ),
    )
    title = Text("Phản lực lớn nhất: cọc {n}", "The greatest reaction: pile {n}", n=pile + 1)
    formula, numbers = _reaction(checked, pile, values)
    result = Text("{numbers} = {P:.0f} kN", numbers=numbers, P=float(checked.reactions[row, pile]))
    shown = checked.combinations[:_MOST_COLUMNS]
    return [at_heads, Calculation(title, formula, result), reactions_table(checked, shown)]


def _reaction(checked: CheckedCap, pile: int, values: dict[str, float]) -> tuple[Text, Text]:
    arms = group_arms(checked.loaded.cap)
    (xx, xy), (_, yy) = (arms.T @ arms).round(9).tolist()
    x, y = arms[pile].round(6).tolist()
    given = {**values, "n": len(arms), "x": x, "y": y, "xx": xx, "yy": yy, "xy": xy}
    if xy:
        formula = Text(
            "P~i~ = N/n + [(M~y0~·I~y~ − M~x0~·I~xy~)·x~i~ + (M~x0~·I~x~ − M~y0~·I~xy~)·y~i~]/(I~x~·I~y~ − I~xy~^2^); "
            "I~x~ = Σx~i~^2^; I~y~ = Σy~i~^2^; I~xy~ = Σx~i~·y~i~"
        )
        return formula, Text(
            "P~i~ = {N}/{n} + [({My0:.1f}·{yy} − {Mx0:.1f}·{xy})·{x} + ({Mx0:.1f}·{xx} − {My0:.1f}·{xy})·{y}]/"
            "({xx}·{yy} − ({xy})^2^)",
            **given,
        )
    # A single row has no arm across its line.
    terms = [
        ("P~i~ = N/n", "P~i~ = {N}/{n}"),
        *[("M~y0~·x~i~/Σx~i~^2^", "{My0:.1f}·{x}/{xx}")] * bool(xx),
        *[("M~x0~·y~i~/Σy~i~^2^", "{Mx0:.1f}·{y}/{yy}")] * bool(yy),
    ]
    formulas, numbers = zip(*terms, strict=True)
    return Text(" + ".join(formulas)), Text(" + ".join(numbers), **given)


def reactions_table(checked: CheckedCap, shown: Sequence[int]) -> Table:
    """Under each of the combinations `shown`, and the extremes of them all."""
    results, loads = checked.results, checked.loaded.loads
    columns = [(combination(loads.names[at]), checked.reactions[at]) for at in shown]
    if len(loads.names) == 1:
        columns = [(Text("Phản lực", "Reaction"), results.max_reactions)]
    else:
        columns += [(GREATEST, results.max_reactions), (LEAST, results.min_reactions)]
    rows = zip(*checked.loaded.cap.piles.T, *(values for _, values in columns), strict=True)
    caption = Text("Phản lực đầu cọc{at}", "Pile reactions{at}", at=at_joint(checked.loaded.joint))
    governing = Text("các tổ hợp chi phối và giá trị bao", "the governing combinations and the extremes")
    return Table(
        join([caption, governing], ": ") if len(columns) > 2 else caption,
        [
            Column(PILE),
            Column("x", "m", ".3f"),
            Column("y", "m", ".3f"),
            *(Column(name, "kN", ".0f") for name, _ in columns),
        ],
        [[number, *row] for number, row in enumerate(rows, 1)],
        Text(
            "Tọa độ tính từ tâm đài. Phản lực nén là dương.",
            "Coordinates are from the cap's centre. Compression is positive.",
        ),
    )
