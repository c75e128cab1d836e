import pytest

from spokenbasic.basic import ClearScreen, KeepBottomRow, MoveCursor
from spokenbasic.basic.records import SetView
from spokenbasic.terminal.canvas import Canvas


@pytest.mark.parametrize("rows", [23, 25, 50])
def test_the_bottom_row_stays_while_the_rest_scrolls(rows):
    canvas = Canvas()
    for operation in (KeepBottomRow(), ClearScreen(), MoveCursor(25, 1)):
        canvas.control(operation, rows, 80)
    canvas.write("STATUS\n" + "".join(f"{number}\n" for number in range(40)))
    shown = "".join(text for _, text in canvas.above_cursor(with_its_row=True)).split("\n")
    assert len(shown) == min(rows, 25) and shown[-3:] == ["39", "", "STATUS"]


def test_only_the_rows_of_a_view_scroll():
    canvas = Canvas()
    canvas.control(ClearScreen(), 25, 80)
    canvas.write("TOP\n\n\nBELOW")
    for operation in (SetView(2, 3), MoveCursor(2, 1)):
        canvas.control(operation, 25, 80)
    canvas.write("1\n2\n3\n4")
    assert "".join(text for _, text in canvas.above_cursor(with_its_row=True)) == "TOP\n3\n4\nBELOW"
