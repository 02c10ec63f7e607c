"""What the symbols of the seismic action mean, in the standard's words."""

from khangchan.text import Text

MEANINGS = {
    "a~gR~": Text("đỉnh gia tốc nền tham chiếu trên nền loại A", "reference peak ground acceleration on type A ground"),
    "γ~I~": Text("hệ số tầm quan trọng", "importance factor"),
    "g": Text("gia tốc trọng trường", "acceleration of gravity"),
    "a~g~": Text("gia tốc nền thiết kế trên nền loại A", "design ground acceleration on type A ground"),
    "a~vg~": Text("gia tốc nền thiết kế theo phương đứng", "vertical design ground acceleration"),
    "S": Text("hệ số nền", "soil factor"),
    "T": Text("chu kỳ dao động của hệ tuyến tính một bậc tự do", "period of a linear oscillator"),
    "T~B~": Text("chu kỳ đầu đoạn nằm ngang của phổ", "period at which the plateau starts"),
    "T~C~": Text("chu kỳ cuối đoạn nằm ngang của phổ", "period at which the plateau ends"),
    "T~D~": Text("chu kỳ đầu đoạn chuyển vị không đổi", "period at which constant displacement starts"),
    "S~d~": Text("tung độ phổ thiết kế", "ordinate of the design spectrum"),
    "S~e~": Text("tung độ phổ đàn hồi", "ordinate of the elastic spectrum"),
    "S~vd~": Text("tung độ phổ thiết kế theo phương đứng", "ordinate of the vertical design spectrum"),
    "S~ve~": Text("tung độ phổ đàn hồi theo phương đứng", "ordinate of the vertical elastic spectrum"),
    "d~g~": Text("chuyển vị nền thiết kế", "design ground displacement"),
    "β": Text("hệ số cận dưới của phổ thiết kế", "lower-bound factor of the design spectrum"),
    "ξ": Text("tỷ số cản nhớt", "viscous damping ratio"),
    "η": Text("hệ số điều chỉnh độ cản", "damping correction factor"),
    "ν": Text("hệ số chiết giảm khi kiểm tra hạn chế hư hỏng", "reduction factor for damage limitation"),
    "q": Text("hệ số ứng xử", "behaviour factor"),
    "q~Y~": Text("hệ số ứng xử theo phương Y", "behaviour factor along Y"),
    "q~v~": Text("hệ số ứng xử theo phương đứng", "vertical behaviour factor"),
    "q~0~": Text("giá trị cơ bản của hệ số ứng xử", "basic value of the behaviour factor"),
    "q~b~": Text("trị số tra bảng theo hệ kết cấu", "the table's figure for the structural system"),
    "k~r~": Text(
        "hệ số bằng 1 nếu nhà đều đặn theo mặt đứng, bằng 0,8 nếu không",
        "1 for a building that is regular in elevation, otherwise 0.8",
    ),
    "k~w~": Text(
        "hệ số kể đến dạng phá hoại của hệ có vách; bằng 1 với hệ khung",
        "factor for the failure mode of systems with walls; 1 for frames",
    ),
    "α~0~": Text("tổng chiều cao chia tổng chiều dài các vách", "the walls' summed heights over their summed lengths"),
    "α~u~": Text(
        "hệ số nhân tác động động đất khi kết cấu trở thành cơ cấu",
        "multiplier of the seismic action at which the structure becomes a mechanism",
    ),
    "α~1~": Text(
        "hệ số nhân tác động động đất khi xuất hiện khớp dẻo đầu tiên",
        "multiplier of the seismic action at the first plastic hinge",
    ),
}
BOREHOLE_MEANINGS = {
    "v~s,30~": Text("vận tốc sóng cắt trung bình của 30 m đất trên cùng", "mean shear-wave velocity of the top 30 m"),
    "N~30~": Text("chỉ số SPT trung bình của 30 m đất trên cùng", "mean blow count of the top 30 m"),
    "h~i~": Text("chiều dày lớp thứ i", "thickness of layer i"),
    "v~i~": Text("vận tốc sóng cắt của lớp thứ i", "shear-wave velocity of layer i"),
    "N~i~": Text("chỉ số SPT của lớp thứ i", "blow count of layer i"),
}
