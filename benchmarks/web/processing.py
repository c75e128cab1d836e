"""What the browser's echo cancelling, noise suppression and gain control do to recognition.

    python -m benchmarks.web.processing MANIFEST [--clips N] [--noise FILE --snr DB]

The clips are Chromium's microphone, in real time, and the page's own code captures them once with each
setting. Nothing is played meanwhile, so the echo canceller has no echo to take away.
"""

import tempfile
import time
from base64 import b64decode
from dataclasses import replace
from pathlib import Path

import click
import numpy as np
import soxr
from scipy.signal import correlate
from tabulate import tabulate

from benchmarks.repl_offline import room
from spokenbasic.acoustic.framing import speech_power
from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio, write_audio
from spokenbasic.evaluation import ClipSet, Outcome, Runner, read_manifest, summarize
from spokenbasic.recognizer import Options
from tests.web.rig import Served, Tab, chromium

SWITCHES = ("echoCancellation", "noiseSuppression", "autoGainControl")
SETTINGS = {"none": (), **{switch: (switch,) for switch in SWITCHES}, "all three": SWITCHES}

_SPEECH_DB = -28
_GAP = round(0.6 * SAMPLE_RATE)
_MARGIN = SAMPLE_RATE // 10
_START = """async (wanted) => {
    const { capture } = await import("./capture.js");
    window.blocks = [];
    window.opened = await capture(wanted, (block) => blocks.push(block));
    return opened.track.getSettings();
}"""
_FINISH = """async () => {
    opened.close();
    return [opened.rate, new Uint8Array(await new Blob(blocks).arrayBuffer()).toBase64()];
}"""


@click.command(help=__doc__)
@click.argument("manifest", type=click.Path(exists=True, path_type=Path))
@click.option("--clips", "count", default=60, show_default=True, help="Take the first of them.")
@click.option("--noise", type=click.Path(exists=True, path_type=Path))
@click.option("--snr", default=10.0, show_default=True)
def main(manifest: Path, count: int, noise: Path | None, snr: float) -> None:
    clip_set = read_manifest(manifest.resolve())
    clip_set = replace(clip_set, clips=clip_set.clips[:count])
    sound, spans = _joined([read_audio(clip.audio) for clip in clip_set.clips])
    if noise:
        stretch = np.resize(read_audio(noise), len(sound))
        sound += stretch * 10 ** ((_SPEECH_DB - snr) / 20) / stretch.std()
    with tempfile.TemporaryDirectory() as folder:
        sounds = {"the file itself": sound, **_captured(sound, Path(folder))}
        rows = [
            (name, *_score(clip_set, _cut(each, sound, spans), Path(folder))) for name, each in sounds.items()
        ]
    print(tabulate(rows, ["processing", f"right, of {len(spans)}", "word accuracy"], "github"))


def _joined(clips: list[Samples]) -> tuple[Samples, list[slice]]:
    """At one level, in a quiet room, after a while in which the browser can settle."""
    pieces, spans = [np.zeros(3 * SAMPLE_RATE)], []
    for clip in clips:
        start = sum(map(len, pieces))
        spans.append(slice(start - _MARGIN, start + len(clip) + _MARGIN))
        pieces += [clip * 10 ** (_SPEECH_DB / 20) / speech_power(clip) ** 0.5, np.zeros(_GAP)]
    sound = np.concatenate(pieces).astype(np.float32)
    return sound + room(len(sound) / SAMPLE_RATE), spans


def _captured(sound: Samples, folder: Path) -> dict[str, Samples]:
    served = Served("--no-mic", folder=folder, environment={"SPOKENBASIC_STATE": str(folder)})
    with served, chromium(folder) as browser, browser.window() as window:
        browser.will_hear(sound)
        pages = {name: Tab(window, served.address).page for name in SETTINGS}
        for name, page in pages.items():
            wanted = {switch: switch in SETTINGS[name] for switch in SWITCHES}
            assert wanted.items() <= page.evaluate(_START, wanted).items(), f"the browser refused {wanted}"
        time.sleep(1.05 * len(sound) / SAMPLE_RATE + 2)
        taken = {name: page.evaluate(_FINISH) for name, page in pages.items()}
    return {
        name: soxr.resample(np.frombuffer(b64decode(data), "<f4"), rate, SAMPLE_RATE)
        for name, (rate, data) in taken.items()
    }


def _cut(captured: Samples, original: Samples, spans: list[slice]) -> list[Samples]:
    """Each clip is sought near the last one's delay, since a capture may slip."""
    padded, clips, delay = np.pad(captured, SAMPLE_RATE), [], 0
    for span in spans:
        near = padded[span.start + delay : span.stop + delay + 2 * SAMPLE_RATE]
        found = int(np.abs(correlate(near, original[span], "valid")).argmax())
        clips.append(near[found:][: span.stop - span.start])
        delay += found - SAMPLE_RATE
    return clips


def _score(clip_set: ClipSet, sounds: list[Samples], folder: Path) -> tuple[int, str]:
    clips = tuple(replace(clip, audio=folder / f"{place}.wav") for place, clip in enumerate(clip_set.clips))
    for clip, sound in zip(clips, sounds, strict=True):
        write_audio(clip.audio, sound)
    with Runner(Options()) as runner:
        summary = summarize(list(runner.results(replace(clip_set, clips=clips))))
    return summary.outcomes[Outcome.RIGHT], f"{summary.words.value:.1%}"


if __name__ == "__main__":
    main()
