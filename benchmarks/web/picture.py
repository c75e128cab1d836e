"""Draws docs/page.png: the real page in Chromium, hearing flite.

python -m benchmarks.web.picture [--dark] [FILE]
"""

import shutil
import tempfile
from pathlib import Path

import click
import numpy as np
from PIL import Image
from playwright.sync_api import expect

from examples.sessions.build import recording
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.resources import EXAMPLES
from tests.web.rig import Served, Tab, chromium

PROGRAM = """\
10 REM WHAT SAVINGS GROW TO
20 INPUT "HOW MUCH A YEAR";DEPOSIT
30 LET RATE=.05
40 FOR YEAR=1 TO 10
50 LET TOTAL=TOTAL+DEPOSIT
60 LET TOTAL=TOTAL+INT(TOTAL*RATE)
70 PRINT YEAR;TAB(5);STRING$(TOTAL/100,"#");TOTAL
80 IF TOTAL>2000 THEN 110
90 NEXT YEAR
100 END
110 PRINT "ENOUGH FOR A BOAT"
"""
SAID = [
    "change boat to bicycle in line one hundred ten",
    "set a breakpoint at line one hundred ten",
    "run",
    "three hundred",
]


@click.command(help=__doc__)
@click.argument("file", type=click.Path(path_type=Path), default=Path(__file__).parents[2] / "docs/page.png")
@click.option("--dark", is_flag=True)
def main(file: Path, dark: bool) -> None:
    looks = {"color_scheme": "dark" if dark else "light", "device_scale_factor": 1.5}
    looks["viewport"] = {"width": 1366, "height": 720}
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "savings.bas").write_text(PROGRAM)
        shutil.copy(EXAMPLES / "guess.bas", name)
        served = Served("savings.bas", folder=name, environment={"SPOKENBASIC_STATE": f"{name}/state"})
        with served, chromium(name) as browser, browser.window(**looks) as window:
            browser.will_hear(np.pad(recording(SAID, "rms"), (SAMPLE_RATE, 0)))
            tab = Tab(window, served.address)
            expect(tab.page.locator("[data-next]")).to_be_visible()
            tab.page.screenshot(path=file)
    Image.open(file).convert("RGB").quantize(256, dither=Image.Dither.NONE).save(file, optimize=True)


if __name__ == "__main__":
    main()
