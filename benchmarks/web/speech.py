"""Speech through the page, beside the same speech through `--audio` and through the terminal."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from functools import partial
from itertools import groupby, islice
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from benchmarks.processes import SPOKENBASIC
from benchmarks.repl_live import SPEECH_SECONDS, latencies_of, program_of, times_of_lines
from benchmarks.repl_offline import Figure, numbered, room
from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio, write_audio
from spokenbasic.evaluation.manifest import Clip
from tests.session.rig import Terminal, VirtualMicrophone
from tests.web.rig import Served, Tab, chromium

_LATER_MILLISECONDS = 50
# A line is on the screen once the frame that has it has been drawn.
_WATCH = """() => {
    window.times = [];
    new MutationObserver((changes) => {
        for (const node of changes.flatMap((change) => [...change.addedNodes])) {
            if (!node.matches(".heard, .doubted")) continue;
            requestAnimationFrame(() => setTimeout(() => times.push(Date.now())));
        }
    }).observe(document.getElementById("conversation"), { childList: true });
}"""


def in_a_room(clips: Sequence[Clip], gap_seconds: float = 1.5) -> Samples:
    gap = np.zeros(round(gap_seconds * SAMPLE_RATE), np.float32)
    sound = np.concatenate([gap, *(piece for clip in clips for piece in (gap, read_audio(clip.audio))), gap])
    return sound + room(len(sound) / SAMPLE_RATE)


def measure_sameness(clips: Sequence[Clip], programs: int, folder: Path) -> list[Figure]:
    same = lines = same_programs = 0
    for place, (_, group) in enumerate(islice(groupby(numbered(clips), lambda clip: clip.session), programs)):
        write_audio(file := folder / "said.wav", in_a_room(list(group)))
        by_file, by_page = _through_audio(file), _through_page(file, folder / str(place))
        for number in by_file.keys() | by_page.keys():
            lines += 1
            same += by_file.get(number) == by_page.get(number)
            if by_file.get(number) != by_page.get(number):
                print(f"  --audio: {by_file.get(number)}\n  page:    {by_page.get(number)}", file=sys.stderr)
        same_programs += by_file == by_page
    result = f"{same_programs} of {programs} ({same} of {lines} lines)"
    return [Figure("programs that are the same as by --audio", result, "all", same == lines)]


def _through_audio(file: Path) -> dict[int, str]:
    command = [*SPOKENBASIC, "--model=small", "--json", "--audio", str(file)]
    printed = subprocess.check_output(command, stdin=subprocess.DEVNULL, cwd=file.parent)
    events = [json.loads(line) for line in printed.splitlines()]
    lines = {event["number"]: event.get("text") for event in events if event["type"].startswith("line_")}
    return {number: text for number, text in lines.items() if text}


def _through_page(file: Path, state: Path) -> dict[int, str]:
    served = Served(folder=file.parent, environment={"SPOKENBASIC_STATE": str(state)})
    with served, chromium(file.parent) as browser, browser.window() as window:
        browser.will_hear(sound := read_audio(file))
        tab = Tab(window, served.address)
        tab.page.wait_for_timeout(1000 * (1.05 * len(sound) / SAMPLE_RATE + 5))
        for remark in tab.conversation.locator(".rejection, .question, .problem").all_text_contents():
            print(f"  the page said: {remark}", file=sys.stderr)
        return {int(line.split()[0]): line for line in tab.lines}


def measure_latency(clips: Sequence[Clip], folder: Path) -> list[Figure]:
    """Both hear the same virtual microphone, one after the other."""
    program = program_of(numbered(clips), folder)
    with VirtualMicrophone() as microphone:
        environment = os.environ | microphone.environment
        # Chromium takes no monitor for a microphone.
        for words in ("load-module module-remap-source source_name=mouth", "set-default-source mouth"):
            subprocess.run(["pactl", *words.split()], env=environment, check=True, capture_output=True)
        write_audio(folder / "room.wav", room(4 * SPEECH_SECONDS))
        microphone.start_playing(folder / "room.wav")
        own = environment | {"SPOKENBASIC_STATE": str(folder)}
        with Terminal(["--model=small"], folder, own, rows=200) as terminal:
            terminal.expect("Listening on")
            terminal.until(lambda: False, 5)
            by_terminal = latencies_of(partial(times_of_lines, terminal), microphone, program)
        with (
            Served(folder=folder) as served,
            chromium(folder, environment) as browser,
            browser.window() as window,
        ):
            tab = Tab(window, served.address)
            expect(tab.conversation).to_contain_text("Listening on")
            tab.page.wait_for_timeout(5000)
            by_page = latencies_of(partial(_times_in_page, tab), microphone, program)
    figures = []
    for name, share in (("median", 50), ("90th percentile", 90)):
        terminal_ms, page_ms = (
            1000 * np.percentile(each, share, axis=0)[1] for each in (by_terminal, by_page)
        )
        figures.append(
            Figure(
                f"end of speech to screen, {name} of {len(by_page)}",
                f"{page_ms:.0f} ms",
                f"the terminal's {terminal_ms:.0f} ms + {_LATER_MILLISECONDS}",
                page_ms <= terminal_ms + _LATER_MILLISECONDS,
            )
        )
    return figures


def _times_in_page(tab: Tab, player: subprocess.Popen) -> list[float]:
    tab.page.evaluate(_WATCH)
    player.wait()
    return [moment / 1000 - time.time() + time.monotonic() for moment in tab.page.evaluate("times")]
