"""TCVN 5574:2018, clause 6: heavy concrete and its bars. Stresses are in MPa."""

import numpy as np

# Table 10: initial modulus of elasticity Eb of heavy concrete (MPa), by compressive strength class.
EB = {
    "B10": 19_000.0,
    "B12.5": 21_500.0,
    "B15": 24_000.0,
    "B20": 27_500.0,
    "B25": 30_000.0,
    "B30": 32_500.0,
    "B35": 34_500.0,
    "B40": 36_000.0,
    "B45": 37_000.0,
    "B50": 38_000.0,
    "B55": 39_000.0,
    "B60": 39_500.0,
    "B70": 41_000.0,
    "B80": 42_000.0,
    "B90": 42_500.0,
    "B100": 43_000.0,
}

# Table 7: design strengths Rb and Rbt of heavy concrete.
STRENGTHS_2018 = {
    "B10": (6.0, 0.56),
    "B12.5": (7.5, 0.66),
    "B15": (8.5, 0.75),
    "B20": (11.5, 0.90),
    "B25": (14.5, 1.05),
    "B30": (17.0, 1.15),
    "B35": (19.5, 1.30),
    "B40": (22.0, 1.40),
    "B45": (25.0, 1.50),
    "B50": (27.5, 1.60),
    "B55": (30.0, 1.70),
    "B60": (33.0, 1.80),
    "B70": (37.0, 1.90),
    "B80": (41.0, 2.10),
    "B90": (44.0, 2.15),
    "B100": (47.5, 2.20),
}
# TCVN 5574:2012, Annex A: the class of each mark, or the lower of its two
CLASS_OF_MARK = {
    150: "B10",
    200: "B15",
    250: "B20",
    300: "B22.5",
    350: "B25",
    400: "B30",
    450: "B35",
    500: "B40",
    600: "B45",
    700: "B50",
    800: "B60",
    900: "B65",
    1000: "B75",
}
HIGHER_CLASS_OF_MARK = {150: "B12.5", 350: "B27.5", 700: "B55", 900: "B70", 1000: "B80"}
# Those of the tables, and those of that annex which lie between them.
CLASSES = sorted({*EB, "B22.5", "B27.5", "B65", "B75"}, key=lambda name: float(name[1:]))
GAMMA_B3 = 0.85  # 6.1.2.3: on Rb, for members cast upright in lifts over 1.5 m
EPS_B0 = 0.002  # 6.1.3.2: the strain limit in uniform compression
EPS_B1_RED = 0.0015  # 6.1.4.3: where the two-line diagram reaches Rb
EPS_SU = 0.025  # 8.1.2.7.11: of bars with a yield plateau

_CLASSES = [float(grade[1:]) for grade in STRENGTHS_2018]
_RS = {240: 210.0, 300: 260.0, 400: 350.0, 500: 435.0, 600: 520.0}  # Table 13
_RSW = {240: 170.0, 300: 210.0, 400: 280.0, 500: 300.0}  # Table 14


def _by_class(B: float, values: list[float]) -> float:
    """Between the classes, a straight line; below B10, one to zero; above B100, the values of B100."""
    return float(np.interp(B, [0.0, *_CLASSES], [0.0, *values]))


def Rb(B: float) -> float:
    """Table 7, for the class B."""
    return _by_class(B, [each[0] for each in STRENGTHS_2018.values()])


def Rbt(B: float) -> float:
    """Table 7, for the class B."""
    return _by_class(B, [each[1] for each in STRENGTHS_2018.values()])


def Eb(B: float) -> float:
    """Table 10, for the class B."""
    return _by_class(B, list(EB.values()))


def eps_b2(B: float) -> float:
    """6.1.4.2: the ultimate strain under short loads."""
    return float(np.interp(B, [60, 70, 100], [0.0035, 0.0033, 0.0028]))


def Rs(Rsn: float) -> float:
    """Table 13 for its grades; for any other yield strength, equation (14), which that table rounds."""
    return _RS.get(round(Rsn), Rsn / 1.15)


def Rsc(Rsn: float) -> float:
    """6.2.2.2, under short loads."""
    return min(Rs(Rsn), 400.0)


def Rsw(Rsn: float) -> float:
    """Table 14 for its grades; for any other, the 0.8·Rs that the table rounds, at most 300 MPa by 6.2.2.3."""
    return _RSW.get(round(Rsn), min(0.8 * Rs(Rsn), 300.0))
