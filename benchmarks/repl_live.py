"""The part of `benchmarks.repl_targets` that runs in real time, on a virtual microphone.

A second recorder on the same microphone tells when each sound really arrived. The time of a line is when
the terminal received it, so the figures include the sound server, PortAudio and the drawing.
"""

import compileall
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from threading import Thread

import numpy as np

import spokenbasic
from benchmarks.repl_offline import Figure, numbered, room
from spokenbasic.acoustic.large import store
from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio, write_audio
from spokenbasic.audio.endpointing import Utterance, split_utterances
from spokenbasic.audio.samples import FRAME_SECONDS, split_frames
from spokenbasic.basic import TokenKind, tokenize
from spokenbasic.evaluation.manifest import Clip
from tests.session.rig import Terminal, VirtualMicrophone

LAUNCHES = 5
IDLE_SECONDS = 12
SPEECH_SECONDS = 70
_MILLISECONDS = {"plain": 100, "text": 250}
"""From the endpoint to the screen."""
_MILLISECONDS_WITH_BOTH_MODELS = 200
_ENDPOINT_MILLISECONDS = 400
_LINE_MARKS = ("* ", "? ", "+ ")
_SPEECH_RANGE_DB = 30


class _Witness:
    """Records the microphone, and works out the wall time of its first sample."""

    def __init__(self, microphone: VirtualMicrophone) -> None:
        command = [
            "parec",
            "--format=float32le",
            f"--rate={SAMPLE_RATE}",
            "--channels=1",
            "--latency-msec=10",
        ]
        self._process = subprocess.Popen(
            command, stdout=subprocess.PIPE, bufsize=0, env=os.environ | microphone.environment
        )
        self._data = bytearray()
        self._origins: list[float] = []
        self._thread = Thread(target=self._record)
        self._thread.start()

    def _record(self) -> None:
        while data := self._process.stdout.read(65536):
            self._data += data
            self._origins.append(time.monotonic() - len(self._data) / 4 / SAMPLE_RATE)

    def finish(self) -> tuple[Samples, float]:
        self._process.terminate()
        self._thread.join()
        self._process.wait()
        # The promptest deliveries show the true clock; the others were only late.
        return np.frombuffer(self._data, np.float32, len(self._data) // 4), np.quantile(self._origins, 0.02)


def measure_live(clips: Sequence[Clip], folder: Path) -> list[Figure]:
    # As pip does. A checkout under PYTHONDONTWRITEBYTECODE would be compiled anew at each launch.
    compileall.compile_dir(Path(spokenbasic.__file__).parent, quiet=1)
    with VirtualMicrophone() as microphone:
        environment = microphone.environment | {
            "SPOKENBASIC_STATE": str(folder),
            "SPOKENBASIC_SETTINGS": str(folder / "no-settings.toml"),
        }
        ready, loaded = np.median([_seconds_to_start(folder, environment) for _ in range(LAUNCHES)], axis=0)
        times = f"{ready:.2f} s (the model by {loaded:.2f} s)"
        figures = [Figure(f"launch to listening, median of {LAUNCHES}", times, "1 s", ready <= 1)]
        write_audio(folder / "room.wav", room(4 * (IDLE_SECONDS + SPEECH_SECONDS)))
        hiss = microphone.start_playing(folder / "room.wav")
        for kind in _MILLISECONDS:
            (folder / kind).mkdir()
            lines = [clip for clip in numbered(clips) if _kind_of(clip) == kind]
            own = environment | {"SPOKENBASIC_STATE": str(folder / kind)}
            with Terminal([], folder, own, rows=200) as terminal:
                terminal.expect_status("listening")
                if kind == "plain":
                    idle = _idle_share(terminal)
                    figures.append(
                        Figure("CPU in a silent room", f"{idle:.1%} of a core", "under 2%", idle < 0.02)
                    )
                if lines:
                    watch = partial(times_of_lines, terminal)
                    figures += _speed(
                        kind, terminal, latencies_of(watch, microphone, program_of(lines, folder))
                    )
                    peak = _peak_megabytes(terminal)
                    figures.append(Figure(f"{kind}: peak memory", f"{peak:.0f} MB", "1200 MB", peak < 1200))
    hiss.wait()
    return figures


def _kind_of(clip: Clip) -> str:
    """Text is a string, a remark or a name of several letters: whatever needs the decoder."""
    has_text = any(
        token.kind in (TokenKind.STRING, TokenKind.REMARK)
        or (token.kind is TokenKind.NAME and token.text[:2].isalpha() and len(token.text) > 1)
        for token in tokenize(clip.text or "")
    )
    return "text" if has_text else "plain"


def _speed(kind: str, terminal: Terminal, latencies: list[tuple[float, float]]) -> list[Figure]:
    after_endpoint, after_speech = np.percentile(latencies, 95, axis=0) * 1000
    most, lines = _MILLISECONDS[kind], f"95th percentile of {len(latencies)}"
    most = _MILLISECONDS_WITH_BOTH_MODELS if store.is_installed() else most
    overflows, in_all = terminal.raw.count(b"sound was lost"), most + _ENDPOINT_MILLISECONDS
    return [
        Figure(
            f"{kind}: endpoint to screen, {lines}",
            f"{after_endpoint:.0f} ms",
            f"{most} ms",
            after_endpoint <= most,
        ),
        Figure(
            f"{kind}: end of speech to screen, {lines}",
            f"{after_speech:.0f} ms",
            f"{in_all} ms",
            after_speech <= in_all,
        ),
        Figure(f"{kind}: overflows in real time", str(overflows), "none", overflows == 0),
    ]


def _seconds_to_start(folder: Path, environment: dict[str, str]) -> tuple[float, float]:
    """Until sound is being kept, and until the recogniser has loaded and begun on it."""
    launched = time.monotonic()
    with Terminal([], folder, environment) as terminal:
        terminal.expect_status("listening")
        listening = time.monotonic() - launched
        terminal.expect("Listening on")
        return listening, time.monotonic() - launched


def _peak_megabytes(terminal: Terminal) -> float:
    status = Path(f"/proc/{terminal.process.pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def _idle_share(terminal: Terminal) -> float:
    def cpu_seconds() -> float:
        user, system = (
            Path(f"/proc/{terminal.process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
        )
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    # The decoder and the large model load just after listening begins.
    terminal.until(lambda: False, 5)
    before = cpu_seconds()
    terminal.until(lambda: False, IDLE_SECONDS)
    return (cpu_seconds() - before) / IDLE_SECONDS


def program_of(clips: Sequence[Clip], folder: Path) -> Path:
    pieces = [np.zeros(SAMPLE_RATE, np.float32)]
    for clip in clips:
        pieces += [read_audio(clip.audio), pieces[0]]
        if sum(map(len, pieces)) > SPEECH_SECONDS * SAMPLE_RATE:
            break
    write_audio(folder / "program.wav", np.concatenate(pieces))
    return folder / "program.wav"


def latencies_of(
    watch: Callable[[subprocess.Popen], list[float]], microphone: VirtualMicrophone, program: Path
) -> list[tuple[float, float]]:
    """For each line shown, the seconds since the endpoint and since the end of the speech."""
    witness = _Witness(microphone)
    try:
        shown = watch(microphone.start_playing(program))
    finally:
        samples, origin = witness.finish()
    utterances = list(split_utterances([samples]))
    latencies = []
    for moment in (each - origin for each in shown):
        last = [utterance for utterance in utterances if utterance.speech_end < moment][-1]
        latencies.append((moment - last.end, moment - _end_of_speech(last)))
    return latencies


def times_of_lines(terminal: Terminal, player: subprocess.Popen) -> list[float]:
    times: list[float] = []
    while player.poll() is None:
        received = len(terminal.raw)
        if terminal.read() and len(terminal.raw) > received:
            count = sum(line.startswith(_LINE_MARKS) for line in terminal.lines)
            times += [terminal.received_at] * (count - len(times))
    return times


def _end_of_speech(utterance: Utterance) -> float:
    """By level, since the detector holds on for a little after the last word."""
    powers = np.square(split_frames(utterance.samples)).mean(axis=1)
    last = np.flatnonzero(powers > powers.max() / 10 ** (_SPEECH_RANGE_DB / 10))[-1]
    return utterance.start + (last + 1) * FRAME_SECONDS
