"""How each criterion uses up its margin, and the members with the least life."""

import math

import numpy as np

from khangchan.components.service_life.equations import REPAIR_EXPONENT
from khangchan.components.service_life.members import CRITERIA
from khangchan.kinds.service_life.report.words import NAMES, REQUIRED_LIFE
from khangchan.kinds.service_life.results import LifeResults
from khangchan.report.figures import Bars, Figure, Line, Mark, Plot, Rule, series
from khangchan.text import Text

_MOST_BARS = 20


def decay_figure(results: LifeResults) -> Figure:
    wanted = results.age + results.required_life
    end = 2 * max(wanted, results.age + (results.remaining if results.governing else 0.0))
    marks: list[Mark] = []
    for colour, criterion in enumerate(CRITERIA):
        if (life := getattr(results, criterion)) is None:
            continue
        years = np.linspace(0, min(end, life.life) or end, 101)
        used = years / life.life if life.life else np.ones_like(years)
        if criterion == "wear":
            used = np.expm1(-REPAIR_EXPONENT * used) / math.expm1(-REPAIR_EXPONENT)
        elif criterion == "reserve":
            used = used**2
        marks.append(Line(years, 100 * (1 - used), NAMES[criterion], series(colour)))
    marks.append(Rule("x", results.age, Text("Hiện tại", "Today"), "ink"))
    if results.required_life:
        marks.append(Rule("x", wanted, Text("Tuổi cần đạt", "Required")))
    plot = Plot(
        marks,
        Text("Tuổi (năm)", "Age (years)"),
        Text("Dự trữ còn lại (%)", "Margin left (%)"),
        x_range=(0, end),
        y_range=(-2, 105),
    )
    caption = Text(
        "Phần dự trữ ban đầu còn lại theo từng tiêu chí; tuổi thọ hết khi đường đầu tiên chạm 0",
        "The share of the initial margin left by each criterion; life ends when the first curve reaches 0",
    )
    return Figure(caption, [plot])


def survey_figures(results: LifeResults) -> list[Figure]:
    least = sorted((each for each in results.members if each.governing), key=lambda each: each.remaining)[:_MOST_BARS]
    if not least:
        return []
    bars = Bars([each.member for each in least], [each.remaining for each in least], "capacity")
    plot = Plot(
        [bars, Rule("x", results.required_life, REQUIRED_LIFE if results.required_life else "")],
        Text("Tuổi thọ còn lại (năm)", "Remaining life (years)"),
    )
    caption = Text("Các cấu kiện có tuổi thọ còn lại ngắn nhất", "The members with the least remaining life")
    return [Figure(caption, [plot], row_height=3.0 + 0.45 * len(least))]
