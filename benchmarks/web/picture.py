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
10 SCREEN 12
20 LET PETALS=12
30 FOR I=1 TO PETALS
40 A=6.283*I/PETALS
50 X=320+112*COS(A)
60 Y=240+112*SIN(A)
70 CIRCLE (X,Y),112,9+INT(A*.95)
80 NEXT I
90 PLAY "MB L16 C E G >C"
"""
SAID = ["change twelve to sixty in line twenty", "run"]


@click.command(help=__doc__)
@click.argument("file", type=click.Path(path_type=Path), default=Path(__file__).parents[2] / "docs/page.png")
@click.option("--dark", is_flag=True)
def main(file: Path, dark: bool) -> None:
    looks = {"color_scheme": "dark" if dark else "light", "device_scale_factor": 2}
    looks["viewport"] = {"width": 1366, "height": 690}
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "flower.bas").write_text(PROGRAM)
        shutil.copy(EXAMPLES / "guess.bas", name)
        # So that the lesson is not offered.
        (Path(name) / "state").mkdir()
        (Path(name) / "state" / "greeted").touch()
        served = Served("flower.bas", folder=name, environment={"SPOKENBASIC_STATE": f"{name}/state"})
        with served, chromium(name) as browser, browser.window(**looks) as window:
            browser.will_hear(np.pad(recording(SAID, "rms"), (3 * SAMPLE_RATE, 0)))
            tab = Tab(window, served.address)
            expect(tab.page.get_by_role("region", name="Variables")).to_contain_text("61")
            tab.page.wait_for_timeout(1000)
            tab.page.screenshot(path=file)
    Image.open(file).convert("RGB").quantize(256, dither=Image.Dither.NONE).save(file, optimize=True)


if __name__ == "__main__":
    main()
