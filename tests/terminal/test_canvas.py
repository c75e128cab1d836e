import pytest

from spokenbasic.basic import ClearScreen, KeepBottomRow, MoveCursor
from spokenbasic.terminal.canvas import Canvas


@pytest.mark.parametrize("rows", [23, 25, 50])
def test_the_bottom_row_stays_while_the_rest_scrolls(rows):
    canvas = Canvas()
    for operation in (KeepBottomRow(), ClearScreen(), MoveCursor(25, 1)):
        canvas.control(operation, rows, 80)
    canvas.write("STATUS\n" + "".join(f"{number}\n" for number in range(40)))
    shown = "".join(text for _, text in canvas.above_cursor(with_its_row=True)).split("\n")
    assert len(shown) == min(rows, 25) and shown[-3:] == ["39", "", "STATUS"]
