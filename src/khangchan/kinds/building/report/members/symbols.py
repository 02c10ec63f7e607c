"""What the symbols of the checks of concrete members mean."""

from khangchan.text import Text

_OF_EN = {
    "f~cd~": Text("cường độ chịu nén thiết kế của bê tông", "the concrete's design strength"),
    "f~ctd~": Text("cường độ chịu kéo thiết kế của bê tông", "its design tensile strength"),
    "f~yd~": Text("cường độ chảy thiết kế của cốt thép dọc", "the bars' design yield strength"),
    "f~ywd~": Text("cường độ chảy thiết kế của cốt thép ngang", "the design yield strength of the shear steel"),
    "d": Text("chiều cao làm việc của tiết diện", "the effective depth"),
    "d′": Text("khoảng cách từ mép chịu nén đến tâm cốt thép chịu nén", "the depth of the compression bars"),
    "η": Text(
        "hệ số cường độ của biểu đồ ứng suất chữ nhật, bằng 1 khi f~ck~ ≤ 50 MPa",
        "the stress block's factor, 1 up to f~ck~ = 50 MPa",
    ),
    "σ~s~": Text(
        "ứng suất trong cốt thép chịu kéo, theo biến dạng của nó", "the tension bars' stress, from their strain"
    ),
    "z": Text("cánh tay đòn của nội lực", "the lever arm"),
    "θ": Text(
        "góc nghiêng của dải bê tông chịu nén, với cot θ từ 1 đến 2,5", "the strut's slope, with cot θ from 1 to 2.5"
    ),
    "V~Rd~": Text("khả năng chịu cắt", "the shear resistance"),
    "V~Rd,c~": Text("khả năng chịu cắt khi không có cốt thép ngang", "that with no shear steel"),
    "V~Rd,s~": Text("khả năng chịu cắt của cốt thép ngang", "that of the shear steel"),
    "V~Rd,max~": Text("giới hạn do nén vỡ dải bê tông nghiêng", "the shear that crushes the strut"),
}
_OF_TCVN = {
    "R~b~": Text("cường độ chịu nén tính toán của bê tông", "the concrete's design strength"),
    "R~bt~": Text("cường độ chịu kéo tính toán của bê tông", "its design tensile strength"),
    "R~s~": Text("cường độ chịu kéo tính toán của cốt thép dọc", "the bars' design strength"),
    "R~sw~": Text("cường độ tính toán của cốt thép ngang", "the design strength of the shear steel"),
    "h~0~": Text("chiều cao làm việc của tiết diện", "the effective depth"),
    "a′": Text("khoảng cách từ mép chịu nén đến tâm cốt thép chịu nén", "the depth of the compression bars"),
    "ξ~R~": Text(
        "chiều cao tương đối giới hạn của vùng chịu nén", "the limit on the compression zone's relative depth"
    ),
    "Q~b~": Text("lực cắt do bê tông chịu trên tiết diện nghiêng", "the concrete's share on the inclined section"),
    "Q~sw~": Text("lực cắt do cốt thép ngang chịu", "the share of the shear steel"),
    "q~sw~": Text("lực trong cốt thép ngang trên một đơn vị chiều dài", "its force per unit length"),
    "C": Text(
        "chiều dài hình chiếu của tiết diện nghiêng nguy hiểm nhất, từ h~0~ đến 3·h~0~",
        "the projection of the worst inclined section, from h~0~ to 3·h~0~",
    ),
    "φ~n~": Text("hệ số kể đến lực dọc, bằng 1 khi không có lực dọc", "the factor for axial force, 1 if there is none"),
}
MEMBER_SYMBOLS = {
    **_OF_EN,
    **_OF_TCVN,
    "b": Text("chiều rộng tiết diện", "the section's width"),
    "x": Text(
        "chiều cao của biểu đồ ứng suất chữ nhật trong vùng chịu nén", "the depth of the rectangular stress block"
    ),
    "A~c~": Text("diện tích tiết diện bê tông", "the area of the concrete section"),
    "A~s~": Text("diện tích cốt thép chịu kéo", "the area of the tension bars"),
    "A′~s~": Text("diện tích cốt thép chịu nén", "the area of the compression bars"),
    "σ′~s~": Text(
        "ứng suất trong cốt thép chịu nén, âm nếu nó bị kéo", "their stress, negative if they are in tension"
    ),
    "A~sw~": Text(
        "diện tích các nhánh cốt thép ngang trong một lớp; với đai tròn, bằng π/2 lần diện tích một thanh",
        "the area of one set of shear steel; for a round hoop, π/2 times that of its bar",
    ),
    "s": Text("bước cốt thép ngang", "its spacing"),
    "N~Ed~": Text(
        "lực nén lớn nhất trong tình huống thiết kế động đất", "the greatest compression in the seismic situation"
    ),
    "M~Ed~": Text("mô men thiết kế", "the design moment"),
    "M~Rd~": Text("khả năng chịu mô men", "the moment resistance"),
    "V~Ed~": Text("lực cắt thiết kế", "the design shear"),
    "u": Text(
        "hệ số sử dụng: bộ nội lực thiết kế chia cho bộ nội lực cùng tỷ lệ làm tiết diện phá hoại",
        "the utilisation: the design forces over those, in the same proportions, at which the section fails",
    ),
    "N": Text("lực dọc, dương khi nén", "the axial force, positive in compression"),
    "M~2~": Text("mô men quanh trục 2", "the moment about axis 2"),
    "M~3~": Text("mô men quanh trục 3", "the moment about axis 3"),
    "ν~d~": Text("lực dọc tương đối", "the normalised axial force"),
    "M~Rc~": Text("khả năng chịu mô men của một cột quy tụ vào nút", "the resistance of a column at the joint"),
    "M~Rb~": Text("khả năng chịu mô men của một dầm quy tụ vào nút", "that of a beam at the joint"),
    "M~Rc,i~": Text("khả năng chịu mô men của cột tại đầu i", "the column's resistance at end i"),
    "M~Rc,1~": Text("M~Rc,i~ tại chân cột", "M~Rc,i~ at the foot"),
    "M~Rc,2~": Text("M~Rc,i~ tại đỉnh cột", "M~Rc,i~ at the head"),
    "M~Rb,i~": Text("khả năng chịu mô men của dầm tại đầu i", "the beam's resistance at end i"),
    "M~i,d~": Text("mô men tại đầu i khi hình thành khớp dẻo", "the moment at end i once the hinges form"),
    "M~1,d~": Text(
        "mô men tại đầu thứ nhất khi hình thành khớp dẻo", "the moment at the first end once the hinges form"
    ),
    "M~2,d~": Text("mô men tại đầu thứ hai khi đó", "that at the second end"),
    "l~cl~": Text("chiều dài thông thủy", "the clear length"),
    "V~G~": Text("lực cắt do G + ψ~2~·Q, coi dầm là tựa đơn", "the shear under G + ψ~2~·Q, as on a simple span"),
    "γ~Rd~": Text("hệ số vượt cường độ", "the overstrength factor"),
    "V~Rw~": Text("khả năng chịu cắt của ô chèn", "the infill panel's resistance in shear"),
    "l~c~": Text("chiều dài cột tiếp xúc với thanh chống", "the length of the column's contact with the strut"),
    "α": Text("hệ số hiệu ứng hạn chế biến dạng", "the confinement's effectiveness"),
    "ω~wd~": Text("tỷ số thể tích cơ học của cốt đai", "the hoops' mechanical volumetric ratio"),
    "μ~φ~": Text("hệ số dẻo khi uốn", "the curvature ductility factor"),
    "ε~sy,d~": Text("biến dạng chảy thiết kế của cốt thép", "the bars' design yield strain"),
    "b~c~": Text("chiều rộng tiết diện nguyên", "the width of the gross section"),
    "b~0~": Text("chiều rộng lõi bê tông, tính đến tâm cốt đai", "that of the core, to the hoops' centre line"),
}
