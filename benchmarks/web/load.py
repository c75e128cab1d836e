"""The page under load: a long program, and endless output."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from playwright.sync_api import expect

from benchmarks.repl_offline import Figure
from tests.web.rig import Served, Tab, chromium

LINES = 5000
_PROMPT_MILLISECONDS = 100
_LOAD_MILLISECONDS = 1000
# From the Enter key to the drawn frame in which the element has the text.
_TIMED = """([line, selector, text]) => new Promise((resolve, reject) => {
    setTimeout(reject, 60000, `${line} did not show ${text}`);
    const box = document.getElementById("entry"), start = performance.now();
    const watch = new MutationObserver(() => {
        if (!document.querySelector(selector)?.textContent.includes(text)) return;
        watch.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    watch.observe(document.body, { childList: true, subtree: true });
    box.value = line;
    box.form.requestSubmit();
})"""
_FRAME_GAPS = """(count) => new Promise((resolve) => {
    const times = [];
    const note = (time) => (times.push(time) > count ? resolve(times) : requestAnimationFrame(note));
    requestAnimationFrame(note);
})"""
_CURRENT, _LATEST = "#listing [aria-current]", "#conversation > :last-child"


def measure_responsiveness(folder: Path) -> list[Figure]:
    statements = ("FOR I=1 TO {}", 'PRINT "ROW";I*{}+LEN(A$)', "IF X>{} THEN X=0", "NEXT:REM {}")
    rows = [statements[place % 4].format(place) for place in range(LINES)]
    (folder / "long.bas").write_text("".join(f"{place}0 {row}\n" for place, row in enumerate(rows, start=1)))
    with Served("--no-mic", folder=folder) as served, chromium(folder) as browser, browser.window() as window:
        tab = Tab(window, served.address)
        watch = _Stopwatch(tab, served.process.pid)

        def edits() -> list[_Times]:
            return [
                watch.time(f"{place * 2400 + 5} X={place}", _CURRENT, f"X={place}") for place in range(20)
            ]

        short = edits()
        tab.type('SAVE "short"')
        load = watch.time('LOAD "long"', "#size", "5,000")
        long = edits()
        tab.type("SAVE", "NEW", "10 N=N+1:PRINT N,SQR(N):GOTO 10")
        gaps, stops = [], []
        for _ in range(5):
            tab.type("RUN")
            expect(tab.activity).to_have_text("Running")
            gaps += [*np.diff(tab.page.evaluate(_FRAME_GAPS, 120))]
            stops.append(watch.time("BREAK", _LATEST, "CONT").wall)
    return [
        _timed("a typed line to the screen, in a short program: median of 20", short),
        _timed(f"the same with {LINES:,} lines", long),
        _timed(f"LOAD of {LINES:,} lines to the screen", [load], _LOAD_MILLISECONDS),
        _within("endless output: between two frames, 95th percentile", np.percentile(gaps, 95)),
        _within("endless output: BREAK to the screen, median of 5", np.median(stops)),
    ]


class _Times(NamedTuple):
    """In milliseconds. The last two are CPU time, which still means something on a busy machine."""

    wall: float
    page: float
    server: float


class _Stopwatch:
    def __init__(self, tab: Tab, server: int) -> None:
        self._page, self._server = tab.page, server
        self._tools = tab.page.context.new_cdp_session(tab.page)
        self._tools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def time(self, line: str, selector: str, text: str) -> _Times:
        self._page.wait_for_timeout(200)
        before = self._cpu_seconds()
        wall = self._page.evaluate(_TIMED, [line, selector, text])
        return _Times(wall, *1000 * (self._cpu_seconds() - before))

    def _cpu_seconds(self) -> np.ndarray:
        metrics = {
            each["name"]: each["value"] for each in self._tools.send("Performance.getMetrics")["metrics"]
        }
        threads = Path(f"/proc/{self._server}/task").glob("*/schedstat")
        return np.array(
            [metrics["TaskDuration"], sum(int(each.read_text().split()[0]) for each in threads) / 1e9]
        )


def _timed(name: str, times: list[_Times], most: int = _PROMPT_MILLISECONDS) -> Figure:
    wall, page, server = np.median(times, axis=0)
    return Figure(
        name, f"{wall:.0f} ms (CPU: page {page:.0f}, server {server:.0f})", f"{most} ms", wall <= most
    )


def _within(name: str, milliseconds: float) -> Figure:
    return Figure(
        name, f"{milliseconds:.0f} ms", f"{_PROMPT_MILLISECONDS} ms", milliseconds <= _PROMPT_MILLISECONDS
    )
