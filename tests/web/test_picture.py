"""The program's picture in Chromium, and the frames that carry it."""

import io
import random
from base64 import b64decode

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from spokenbasic.session import Session, Setup, events
from spokenbasic.web.view.picture import PictureView
from tests.web.rig import LAPTOP, Tab

COUNTER = "10 SCREEN 13\n20 N=N+1:LOCATE 1,1:PRINT N:GOTO 20"


def canvas_of(tab):
    address = tab.picture.evaluate("canvas => canvas.toDataURL()")
    return Image.open(io.BytesIO(b64decode(address.partition(",")[2]))).convert("RGB")


def drawn_by(*lines):
    given = []
    with Session(given.append, Setup(has_screen=True)) as session:
        for line in lines:
            session.type(line)
            while session.is_computing:
                session.advance()
    assert not [event for event in given if isinstance(event, events.Error)]
    return [event for event in given if isinstance(event, events.Picture)]


def shows(tab, picture):
    """Each pixel must be a whole block of the canvas's."""
    wanted = np.array(picture.palette, np.uint8)[list(picture.pixels)].reshape(picture.height, -1, 3)
    canvas = np.array(canvas_of(tab))
    down, across = canvas.shape[0] // picture.height, canvas.shape[1] // picture.width
    return np.array_equal(canvas, wanted.repeat(down, axis=0).repeat(across, axis=1))


def test_lines_draw_pixel_for_pixel_and_the_picture_outlasts_a_reload(tab):
    lines = ["SCREEN 9", "CIRCLE (99,99),50,14", "LINE (500,300)-(639,349),4,BF", "PALETTE 4,1"]
    lines.append('PRINT "<b>HELLO</b>"')
    tab.type(*lines)
    expect(tab.screen).to_contain_text("<b>HELLO</b>")
    assert shows(tab, picture := drawn_by(*lines)[-1])
    tab.reload()
    expect(tab.picture).to_have_accessible_name(
        "The picture: black, with blue at the bottom right, white at the top left, yellow at the top left."
    )
    assert shows(tab, picture)
    tab.type("SCREEN 0", 'PRINT "TEXT"')
    expect(tab.picture).to_be_hidden()
    expect(tab.screen).to_have_text("TEXT")


@pytest.mark.parametrize("zoom", [1, 1.25, 2])
def test_at_any_zoom_it_is_in_view_4_by_3_and_loses_no_thin_line(serve, browser, zoom):
    size = {name: round(length / zoom) for name, length in LAPTOP.items()}
    with browser.window(viewport=size, device_scale_factor=zoom) as window:
        tab = Tab(window, serve("--no-mic").address)
        tab.type("SCREEN 2", 'FOR X=5 TO 635 STEP 7:LINE (X,20)-(X,199):NEXT:PRINT "DONE"')
        expect(tab.screen).to_contain_text("DONE")
        expect(tab.picture).to_be_in_viewport(ratio=1)
        box = tab.picture.bounding_box()
        assert box["width"] == pytest.approx(box["height"] * 4 / 3, abs=1)
        assert box["height"] > size["height"] / 2
        seen = np.array(Image.open(io.BytesIO(tab.picture.screenshot())).convert("L"))
        is_lit = seen[len(seen) // 2] > 80
        assert (is_lit[1:] & ~is_lit[:-1]).sum() == len(range(5, 636, 7))


def test_arrows_steer_a_game_whose_pace_has_buttons_and_tab_gets_away(tab):
    tab.type('10 SCREEN 12\n20 K$=INKEY$:IF K$="" THEN 20\n30 PRINT MID$(K$,2);:GOTO 20', "RUN")
    expect(tab.page.get_by_label("Keys go to the program")).to_be_focused()
    tab.page.keyboard.press("ArrowUp")
    tab.tab_to(tab.button("Slower"))
    for key in ("Enter", "Enter", "ArrowLeft", "ArrowDown"):
        tab.page.keyboard.press(key)
    expect(tab.screen).to_have_text("HKP")
    speed = tab.page.get_by_role("status")
    expect(speed).to_have_text("10,000 laps/s")
    tab.button("Faster").dblclick()
    expect(speed).to_have_text("full speed")


def test_a_tab_that_was_held_up_skips_to_the_latest_picture(tab):
    tab.type(COUNTER, "RUN")
    expect(tab.screen).to_contain_text("1")
    # While it draws nothing, it does not say that it has drawn.
    came = tab.page.evaluate("""() => new Promise((resolve) => {
        const { send } = WebSocket.prototype;
        let count = 0;
        WebSocket.prototype.send = function (message) {
            WebSocket.prototype.send = send;
            const note = ({ data }) => (count += typeof data === "string");
            this.addEventListener("message", note);
            setTimeout(() => (resolve(count), send.call(this, message)), 1000);
        };
    })""")
    assert came == 0
    tab.button("Stop").click()
    expect(tab.conversation).to_contain_text("CONT goes on")
    tab.type("CLS:PRINT 0")
    expect(tab.screen).to_have_text("0")


@pytest.mark.parametrize("seed", range(3))
def test_the_parts_that_are_sent_add_up_to_the_picture_however_many_are_skipped(seed):
    dice, view = random.Random(seed), PictureView()
    forms = [*["LINE ({},{})-({},{}),3", "PSET ({},{}),2"] * 4, "PALETTE 2,5", "SCREEN 1", "SCREEN 9"]
    lines = [dice.choice(forms).format(*dice.choices(range(200), k=4)) for _ in range(60)]
    for picture in drawn_by("SCREEN 7", *lines):
        view.follow(picture)
        if dice.random() < 0.5:
            continue
        change = view.change(is_moving=True) or {}
        if "size" in change:
            copy, palette = np.empty(change["size"][::-1], np.uint8), change["palette"]
        if "area" in change:
            left, top, width, height = change["area"]
            copy[top : top + height, left : left + width].flat = np.frombuffer(change["pixels"], np.uint8)
        assert (copy.tobytes(), palette) == (picture.pixels, picture.palette)
