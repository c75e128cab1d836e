"""A ball in the page while the microphone listens. A frame counts if it has the ball in a new place."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from benchmarks.repl_offline import Figure, numbered, room
from benchmarks.web.speech import in_a_room
from spokenbasic.evaluation.manifest import Clip
from tests.web.rig import Served, Tab, chromium

_SECONDS = 8
_SETTLING_SECONDS = 3
_RATE = 60
_BALL = """\
SCREEN 12
X = 20
DO
  CIRCLE (X, 240), 12, 0: PAINT (X, 240), 0
  X = X + 3: IF X > 610 THEN X = 20
  CIRCLE (X, 240), 12, 14: PAINT (X, 240), 14
  DUE = TIMER + .01
  DO: LOOP UNTIL TIMER >= DUE
LOOP UNTIL INKEY$ = "Q"
"""
# At each frame of the display: its time, and where the ball begins in the canvas's middle row.
_WATCH = """(seconds) => new Promise((resolve) => {
    const canvas = document.getElementById("picture"), context = canvas.getContext("2d"), seen = [];
    const look = (time) => {
        const row = context.getImageData(0, canvas.height / 2, canvas.width, 1).data;
        seen.push([time, row.findIndex((level, at) => at % 4 === 0 && level > 0)]);
        time - seen[0][0] < 1000 * seconds ? requestAnimationFrame(look) : resolve(seen);
    };
    requestAnimationFrame(look);
})"""


def measure_ball(clips: Sequence[Clip], folder: Path) -> list[Figure]:
    (folder / "ball.bas").write_text(_BALL)
    sounds = {"a quiet room": room(60), "talk, with pauses of 1.5 s": in_a_room(numbered(clips)[:6])}
    figures = []
    with Served("ball.bas", folder=folder) as served, chromium(folder) as browser:
        for name, sound in sounds.items():
            browser.will_hear(sound)
            with browser.window() as window:
                tab = Tab(window, served.address)
                expect(tab.page.get_by_role("img", name="Microphone level")).to_be_visible()
                if not figures:
                    tab.type("RUN")
                expect(tab.picture).to_be_visible()
                tab.page.wait_for_timeout(1000 * _SETTLING_SECONDS)
                figures.append(_figure(name, *np.transpose(tab.page.evaluate(_WATCH, _SECONDS))))
    return figures


def _figure(sound: str, times: np.ndarray, places: np.ndarray) -> Figure:
    is_there = places >= 0
    moves = times[is_there][1:][np.diff(places[is_there]) != 0]
    rate = 1000 * len(moves) / np.ptp(times)
    longest = np.diff([times[0], *moves, times[-1]]).max()
    return Figure(
        f"a ball's places drawn a second, while the microphone hears {sound}",
        f"{rate:.1f} (longest halt {longest:.0f} ms; no ball in {(~is_there).sum()} of {len(times)} frames)",
        str(_RATE),
        round(rate) >= _RATE,
    )
