"""The symbols of a pier's working."""

from khangchan.parts.masonry.properties import MASONRY_SYMBOLS
from khangchan.text import Text

PIER_SYMBOLS = {
    **MASONRY_SYMBOLS,
    "L": Text("chiều dài mảng tường", "the pier's length"),
    "h": Text("chiều cao tính toán của mảng tường", "the height over which the pier deforms"),
    "t": Text("chiều dày mảng tường", "the pier's thickness"),
    "A": Text("diện tích tiết diện ngang của mảng tường", "the area of the pier's section"),
    "N": Text("lực nén trong mảng tường", "the pier's compression"),
    "N′": Text("lực nén, kể cả lực kéo trong trụ giằng", "the compression, with the pull of the tie columns"),
    "N~t~": Text("lực kéo khi chảy của cốt thép trụ giằng, quy về mép tường", "the ties' yield force, at the edges"),
    "N~c~": Text("khả năng chịu nén tăng thêm nhờ bê tông trụ giằng", "what the ties' concrete adds in compression"),
    "T~i~": Text("lực kéo khi chảy của cốt thép trụ giằng ở mép thứ i", "the yield force of the tie column at edge i"),
    "d~i~": Text("cạnh của trụ giằng đó theo chiều dài tường", "that column's side along the wall"),
    "f~c~": Text("cường độ chịu nén giả thiết của bê tông trụ giằng", "the assumed strength of the ties' concrete"),
    "v~i~": Text("cường độ chịu cắt của bê tông trụ giằng đó", "the shear strength of that column's concrete"),
    "N~u~": Text("lực nén làm vỡ chân tường", "the compression that crushes the toe"),
    "h~0~": Text(
        "nhịp chịu cắt M/V, từ điểm có mô men bằng không tới đầu tường xa hơn",
        "the shear span M/V, from zero moment to the further end",
    ),
    "b": Text("hệ số phân bố ứng suất cắt", "the factor for the distribution of shear stress"),
    "V~r~": Text("khả năng chịu lực ngang khi xoay lật", "the strength in rocking"),
    "V~0~": Text(
        "lực gây trượt khi lực dính chỉ còn trên đoạn chịu nén",
        "the sliding force, with cohesion only where compressed",
    ),
    "V~s~": Text("khả năng chịu trượt theo mạch vữa", "the strength in sliding"),
    "V~d~": Text("khả năng chịu cắt khi nứt chéo", "the strength in diagonal cracking"),
    "V~c~": Text("khả năng chịu cắt của bê tông trụ giằng", "the shear strength of the ties' concrete"),
    "V~R~": Text("khả năng chịu lực ngang của mảng tường", "the pier's lateral strength"),
    "V~v~": Text("khả năng chịu cắt dùng để xét độ dẻo", "the strength in shear that decides the ductility"),
    "m": Text("tỷ số giữa khả năng chịu cắt và khả năng chịu xoay lật", "the strength in shear over that in rocking"),
    "K~M~": Text("độ cứng chống uốn khi đã nứt", "the cracked stiffness in bending"),
    "K~V~": Text("độ cứng chống cắt khi đã nứt", "the cracked stiffness in shear"),
    "δ~y~": Text("chuyển vị tương đối khi vừa đạt khả năng chịu lực", "the drift on reaching the strength"),
    "δ~1~": Text("chuyển vị tương đối cực hạn trước khi xét các cận", "the ultimate drift, before its bounds"),
    "δ~u~": Text(
        "chuyển vị tương đối cực hạn, khi mất 20% khả năng chịu lực", "the ultimate drift, where a fifth is lost"
    ),
}
