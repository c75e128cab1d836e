"""Rebuild the demo recording, the example sessions and the REPL tests' clips from synthetic speech.

    python examples/sessions/build.py [demo] [clips] [SESSION...]

It needs flite, and pyopenjtalk-plus for the Japanese. Each session is recorded by the real command.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from spokenbasic.audio import SAMPLE_RATE, prepare_utterance, read_audio, write_audio
from spokenbasic.sessions import read_session
from spokenbasic.sessions.events import LOG_NAME

HERE = Path(__file__).resolve().parent
CLIPS = HERE.parents[1] / "tests" / "session" / "clips"
JAPANESE = "open-jtalk"
GAP_SECONDS = 1.2

DEMO = [
    "ten print quote hello world end quote",
    "twenty for x equals one to five",
    "thirty print x comma x times x",
    "forty next x",
    "fifty end",
    "run",
]

# Each utterance with what it must be heard as. "..." is a pause to think.
SESSIONS = {
    "corrections": (
        "rms",
        {
            "ten let x equals three ... plus four": "10 LET X=3+4",
            "twenty print x plus seven": "20 PRINT X+7",
            "scratch that": "UNDO",
            "twenty print x times seven": "20 PRINT X*7",
            "thirty if x greater than ... five then twenty": "30 IF X>5 THEN 20",
            "change five to nine": "CHANGE 5 TO 9",
            "list": "LIST",
            "run": "RUN",
        },
    ),
    "drawing": (
        "rms",
        {
            "teach me to draw": "TEACH DRAWING",
            "ten screen twelve": "10 SCREEN 12",
            "twenty yellow circle in the middle with radius one hundred": "20 CIRCLE (320,240),100,14",
            "thirty paint yellow in the middle": "30 PAINT (320,240),14",
            "forty filled blue box from zero comma three hundred to six forty comma four eighty": (
                "40 LINE (0,300)-(640,480),1,BF"
            ),
            "fifty play charlie echo golf": '50 PLAY "CEG"',
            "run": "RUN",
        },
    ),
    "editing": (
        "rms",
        {
            "ten let x equals minus nine": "10 LET X=-9",
            "twenty print square root of x": "20 PRINT SQR(X)",
            "run": "RUN",
            "insert minus before x": "INSERT - BEFORE X",
            "insert after line twenty print x times x": "INSERT AFTER 20 PRINT X*X",
            "change x to two": "CHANGE X TO 2",
            "choose two": "CHOOSE 2",
            "copy line twenty to forty": "COPY 20 TO 40",
            "append plus one": "APPEND +1",
            "rename x to total": "RENAME X TO TOTAL",
            "run the program": "RUN",
        },
    ),
    "random": (
        "awb",
        {
            "ten input x": "10 INPUT X",
            "twenty let x equals x plus random": "20 LET X=X+RND",
            "thirty go to twenty": "30 GOTO 20",
            "run": "RUN",
            "six": "6",
            "stop the program": "BREAK",
            "print x": "PRINT X",
            "stop listening": "SLEEP",
            "this is only talk in the room": None,
            "start listening": None,
            "goodbye": "BYE",
            "yes": "YES",
        },
    ),
    "japanese": (
        JAPANESE,
        {
            "イチ ゼロ クリカエシ エックス イコール イチ カラ サン": "10 FOR X=1 TO 3",
            "ニ ゼロ プリント エックス カケル エックス": "20 PRINT X*X",
            "サン ゼロ ツギノ エックス": "30 NEXT X",
            "ジッコウ": "RUN",
        },
    ),
}

TEST_PHRASES = [
    "ten let x equals",
    "three",
    "ten let x equals three",
    "plus four",
    "twenty print x",
    "run",
    "list",
    "step",
    "stop the program",
    "stop listening",
    "start listening",
    "scratch that",
    "what can i say",
    "new program",
    "yes",
    "seven",
    "thirty go to",
    "oh",
    "teach me",
    "ten print hello world",
    "change world to friend",
    "save as hello",
    "learn my voice",
    "stop at line twenty",
    "step",
    "what is in x",
    "quiet",
    "next microphone",
    "left",
    "change three to five",
    "the weather was lovely all through the summer",
    "forty if x plus one is greater than seven times x minus three then twenty",
]


def synthesise(words: str, voice: str) -> np.ndarray:
    if voice == JAPANESE:
        import pyopenjtalk

        samples, rate = pyopenjtalk.tts(words)
        return prepare_utterance(samples / 2**15, rate)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["flite", "-voice", voice, "-t", words, "-o", f"{folder}/said.wav"], check=True)
        return read_audio(f"{folder}/said.wav")


def recording(lines: list[str], voice: str) -> np.ndarray:
    gap = np.zeros(int(GAP_SECONDS * SAMPLE_RATE), np.float32)
    parts = [synthesise(part.strip(), voice) for line in lines for part in line.split("...")]
    return np.concatenate([piece for part in parts for piece in (gap, part)] + [gap])[SAMPLE_RATE:]


def build_demo() -> None:
    write_audio(HERE.parent / "demo.ogg", recording(DEMO, "rms"))


def build_clips() -> None:
    CLIPS.mkdir(exist_ok=True)
    for phrase in TEST_PHRASES:
        write_audio(CLIPS / f"{'-'.join(phrase.split()[:5])}.ogg", synthesise(phrase, "rms"))


def build_session(name: str) -> None:
    voice, script = SESSIONS[name]
    with tempfile.TemporaryDirectory() as scratch:
        session = _record(Path(scratch), voice, list(script))
        heard = [utterance.heard.text for utterance in read_session(session).utterances]
        if heard != [text for text in script.values() if text]:
            sys.exit(f"{name} was misheard, and is left as it was: {heard}")
        _compress(session)
        shutil.rmtree(HERE / name, ignore_errors=True)
        shutil.move(session, HERE / name)


def _record(folder: Path, voice: str, lines: list[str]) -> Path:
    write_audio(folder / "said.wav", recording(lines, voice))
    arguments = ["--audio", "said.wav", "--record", "session", "--lang", "ja" if voice == JAPANESE else "en"]
    environment = os.environ | {"SPOKENBASIC_STATE": str(folder)}
    subprocess.run([sys.executable, "-m", "spokenbasic", *arguments], cwd=folder, env=environment, check=True)
    return folder / "session"


def _compress(session: Path) -> None:
    """Opus is a tenth the size of the lossless clips, which matters in a repository."""
    entries = [json.loads(line) for line in (session / LOG_NAME).read_text().splitlines()]
    for entry in entries:
        if entry.get("audio"):
            lossless, entry["audio"] = session / entry["audio"], entry["audio"].replace(".flac", ".ogg")
            write_audio(session / entry["audio"], read_audio(lossless))
            lossless.unlink()
    lines = (json.dumps(entry, ensure_ascii=False) + "\n" for entry in entries)
    (session / LOG_NAME).write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    steps = {"demo": build_demo, "clips": build_clips} | {
        name: partial(build_session, name) for name in SESSIONS
    }
    for step in sys.argv[1:] or steps:
        steps[step]()
