"""The symbols of a `glazing` report's formulas."""

from khangchan.text import Text

_SHARED = {
    "w": Text("độ võng lớn nhất", "the greatest deflection"),
    "σ": Text("ứng suất kéo lớn nhất", "the greatest tensile stress"),
    "[σ]": Text("ứng suất cho phép", "the allowable stress"),
    "a": Text("nhịp tính toán", "the span"),
    "p": Text("áp lực gió", "the wind's pressure"),
    "E": Text("mô đun đàn hồi", "Young's modulus"),
}
PANE_SYMBOLS = {
    **_SHARED,
    "p~1~": Text("áp lực lên tấm ngoài", "the pressure on the outer leaf"),
    "p~2~": Text("áp lực lên tấm trong", "the pressure on the inner leaf"),
    "p~a~": Text("áp suất khí quyển", "the pressure of the atmosphere"),
    "w~m1~": Text("độ võng trung bình của tấm ngoài", "the outer leaf's mean deflection"),
    "w~m2~": Text("độ võng trung bình của tấm trong", "the inner leaf's mean deflection"),
    "s": Text("chiều dày lớp khí", "the cavity's width"),
    "Γ": Text("hệ số truyền lực cắt của lớp phim", "the share of shear that the interlayer carries across"),
    "G": Text("mô đun trượt của lớp phim", "the interlayer's shear modulus"),
    "t~1~": Text("chiều dày lớp kính thứ nhất", "the first ply's thickness"),
    "t~2~": Text("chiều dày lớp kính thứ hai", "the second ply's thickness"),
    "t~v~": Text("chiều dày lớp phim", "the interlayer's thickness"),
    "h~s~": Text("khoảng cách giữa mặt giữa của hai lớp kính", "the distance between the plies' middles"),
    "I~s~": Text("mô men quán tính do hai lớp cùng làm việc", "the second moment from the plies' acting together"),
    "t~i~": Text("chiều dày lớp kính có ứng suất lớn hơn", "the thickness of the more stressed ply"),
    "t~j~": Text("chiều dày lớp kính còn lại", "that of the other ply"),
    "t~w~": Text("chiều dày tính độ võng", "the thickness for deflection"),
    "t~σ~": Text("chiều dày tính ứng suất", "the thickness for stress"),
    "α": Text("hệ số độ võng, theo tỷ số cạnh và liên kết", "the factor of deflection, by shape and supports"),
    "β": Text("hệ số ứng suất, theo tỷ số cạnh và liên kết", "the factor of stress, by shape and supports"),
    "D": Text("độ cứng uốn của tấm", "the plate's bending stiffness"),
    "z": Text("độ võng tại điểm có tọa độ x, y", "the deflection at the point x, y"),
    "x": Text("tọa độ dọc theo nhịp", "the coordinate along the span"),
    "y": Text("tọa độ vuông góc với nhịp", "the coordinate across it"),
    "N~x~": Text("lực màng theo x", "the membrane force along x"),
    "N~y~": Text("lực màng theo y", "the membrane force along y"),
    "N~xy~": Text("lực màng trượt", "the membrane shear"),
    "f": Text("cường độ chịu uốn của kính", "the glass's bending strength"),
    "K": Text("hệ số an toàn", "the safety factor"),
}
MULLION_SYMBOLS = {
    **_SHARED,
    "q": Text("tải trọng phân bố trên đố", "the line load on the mullion"),
    "b": Text("chiều rộng đón gió", "the loaded width"),
    "I": Text("mô men quán tính của tiết diện", "the section's second moment"),
    "W": Text("mô men kháng uốn của tiết diện", "the section modulus"),
}
