"""The page and its server through a long session, at a user's pace."""

import sys
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from benchmarks.repl_offline import Figure, numbered, resident_megabytes
from benchmarks.web.speech import in_a_room
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.evaluation.manifest import Clip
from tests.web.rig import Served, Tab, chromium

_GROWTH = 0.05
_SPEECH_GAP_SECONDS = 20
_ROUND_SECONDS = 30


def measure_memory(clips: Sequence[Clip], minutes: float, folder: Path) -> list[Figure]:
    """New lines are said all the while. Each round types 30 more, and prints 2,000."""
    speech = in_a_room(numbered(clips)[: round(minutes * 60 / _SPEECH_GAP_SECONDS)], _SPEECH_GAP_SECONDS)
    samples, typed = [], [f"{place} X={place}" for place in range(1, 31)]
    with Served(folder=folder) as served, chromium(folder) as browser, browser.window() as window:
        browser.will_hear(np.resize(speech, round(minutes * 60 * SAMPLE_RATE)))
        tab, end = Tab(window, served.address), time.monotonic() + minutes * 60
        tools = window.new_cdp_session(tab.page)
        while time.monotonic() < end:
            tab.type("\n".join(typed))
            tab.type(
                "\n".join(["DELETE 1-30", "FOR I=1 TO 2000:PRINT I:NEXT", f'PRINT "ROUND {len(samples)}"'])
            )
            expect(tab.screen).to_contain_text(f"ROUND {len(samples)}")
            tab.page.wait_for_timeout(1000 * _ROUND_SECONDS)
            tools.send("HeapProfiler.collectGarbage")
            heap = tools.send("Runtime.getHeapUsage")
            page = (heap["usedSize"] + heap["embedderHeapUsedSize"] + heap["backingStorageSize"]) / 2**20
            samples.append(
                (page, tools.send("Memory.getDOMCounters")["nodes"], resident_megabytes(served.process.pid))
            )
            print("  page {:.1f} MB, {} nodes; server {:.0f} MB".format(*samples[-1]), file=sys.stderr)
    quarters = np.array([np.median(quarter, axis=0) for quarter in np.array_split(samples, 4)])
    names = ("the page's heaps, MB", "the page's nodes", "the server, MB")
    return [
        Figure(
            f"{name}: each quarter of {minutes:g} minutes ({len(samples)} rounds)",
            ", ".join(f"{each:.1f}" for each in medians),
            f"the last within {_GROWTH:.0%} of the second",
            medians[3] <= medians[1] * (1 + _GROWTH),
        )
        for name, medians in zip(names, quarters.T, strict=True)
    ]
