"""Draws docs/screen.png: the real REPL in an 80 by 24 terminal, hearing flite through a virtual microphone.

python -m benchmarks.repl_picture
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import pyte
from matplotlib.font_manager import FontProperties, findfont
from PIL import Image, ImageDraw, ImageFont

from tests.session.rig import Terminal, VirtualMicrophone

ROOT = Path(__file__).parents[1]
SAID = {
    "one hundred twenty five print total": "125 PRINT TOTAL",
    "edit line one hundred": "EDIT 100",
    "change high to big": "TOO BIG",
    "change low to small in line one hundred twenty": "TOO SMALL",
}
_TRIES = 3
_CELL_WIDTH, _CELL_HEIGHT, _FONT_SIZE, _BORDER = 12, 24, 20, 12
_INK, _PAPER = "#d8dee9", "#1c2026"
_COLORS = {
    "red": "#ff7b72",
    "green": "#7ee787",
    "brown": "#e3b341",
    "blue": "#79b8ff",
    "magenta": "#d2a8ff",
    "cyan": "#56d4dd",
    "brightblack": "#7d8590",
}


def say(terminal: Terminal, microphone: VirtualMicrophone, clip: Path, words: str, result: str) -> None:
    subprocess.run(["flite", "-voice", "rms", "-t", words, "-o", clip], check=True)
    for _ in range(_TRIES):
        microphone.play(clip)
        if terminal.until(lambda: result in "\n".join(terminal.lines), patience=15):
            return
    terminal.expect(result)


def drawn(screen: pyte.Screen) -> Image.Image:
    image = Image.new(
        "RGB", (screen.columns * _CELL_WIDTH + 2 * _BORDER, screen.lines * _CELL_HEIGHT + 2 * _BORDER), _PAPER
    )
    pen = ImageDraw.Draw(image)
    fonts = [
        ImageFont.truetype(findfont(FontProperties(family="DejaVu Sans Mono", weight=weight)), _FONT_SIZE)
        for weight in ("normal", "bold")
    ]
    for row in range(screen.lines):
        for column, char in screen.buffer[row].items():
            x, y, ink = (
                _BORDER + column * _CELL_WIDTH,
                _BORDER + row * _CELL_HEIGHT,
                _COLORS.get(char.fg, _INK),
            )
            if char.reverse:
                pen.rectangle((x, y, x + _CELL_WIDTH - 1, y + _CELL_HEIGHT - 1), ink)
            pen.text((x, y), char.data, _PAPER if char.reverse else ink, fonts[char.bold])
            if char.underscore:
                pen.line((x, y + _CELL_HEIGHT - 2, x + _CELL_WIDTH, y + _CELL_HEIGHT - 2), ink, 2)
    return image.quantize(64)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, VirtualMicrophone() as microphone:
        shutil.copy(ROOT / "benchmarks" / "scripts" / "dictated" / "guess.bas", folder)
        environment = microphone.environment | {"SPOKENBASIC_STATE": folder}
        with Terminal(["guess.bas"], folder, environment, rows=24) as terminal:
            terminal.expect_status("listening")
            for words, result in SAID.items():
                say(terminal, microphone, Path(folder) / "said.wav", words, result)
            terminal.until(lambda: False, patience=3)
            drawn(terminal.screen).save(ROOT / "docs" / "screen.png", optimize=True)


if __name__ == "__main__":
    main()
