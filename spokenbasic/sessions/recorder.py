"""Write a session as it happens, so that a crash loses at most the last entry."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np

from spokenbasic.audio import AudioError, Samples, write_audio
from spokenbasic.language.records import Context, Recognition
from spokenbasic.sessions.events import (
    LOG_NAME,
    ContextChange,
    Event,
    Header,
    OutsideEdit,
    Ran,
    Spoken,
    Typed,
    clock_reading,
    to_json,
)
from spokenbasic.sessions.reader import SessionError
from spokenbasic.textfile import describe_os_error

_OUTPUT_PER_ENTRY = 16_384
_TIMES_PER_ENTRY = 1000


@dataclass(frozen=True, eq=False)
class RecognizedSpeech:
    """An utterance, and what the recogniser made of it in its context."""

    recognition: Recognition
    context: Context = Context()
    samples: Samples | None = None
    start: float = 0.0
    end: float = 0.0


def as_recorded(samples: Samples) -> Samples:
    """Rounded to the 24 bits of a session's clips, so that a replay hears the very same numbers."""
    steps = np.float32(2**23)
    return np.clip(np.round(samples * steps), -steps, steps - 1) / steps


class Recorder:
    """Records nothing. It stands in when no recording was asked for."""

    wants_digests = False

    def add(self, event: Event) -> None:
        """Log an event."""

    def add_spoken(self, number: int, heard: RecognizedSpeech, continues: int | None) -> None:
        """Log an utterance, with its audio if it has any."""

    def add_run(self, slices: int, output: str) -> None:
        """Count the program's work and output towards the next `ran` entry."""

    def add_time(self, time: datetime) -> None:
        """Keep for that entry what the program read on the clock."""

    def flush(self) -> None:
        """Write that entry now."""

    def close(self) -> None:
        """End the session."""

    def withdraw(self) -> None:
        """The REPL has failed. If nothing was said or typed, free the folder for the next try."""


class FolderRecorder(Recorder):
    wants_digests = True

    def __init__(
        self, folder: Path, header: Header, report: Callable[[str], None] = lambda text: None
    ) -> None:
        """`report` tells the user of a failure."""
        self._folder = folder
        self._context = Context()
        self._has_input = False
        self._slices, self._output = 0, ""
        self._times: list[int] = []
        self._report = report
        try:
            (folder / "audio").mkdir(parents=True, exist_ok=True)
            # Exclusive, so that neither an old session nor another REPL's is written over.
            self._log = open(folder / LOG_NAME, "x", encoding="ascii", buffering=1)  # noqa: SIM115
            self._log.write(to_json(header) + "\n")
        except OSError as error:
            taken = (folder / LOG_NAME).exists() and isinstance(error, FileExistsError)
            cause = "it already holds a session; name another folder" if taken else describe_os_error(error)
            raise SessionError(f"{folder}: cannot record there: {cause}") from None

    def add(self, event: Event) -> None:
        self.flush()
        self._write(event)

    def add_spoken(self, number: int, heard: RecognizedSpeech, continues: int | None) -> None:
        audio = None
        if heard.samples is not None and not self._log.closed:
            audio = f"audio/{number:04}.flac"
            self._write_clip(self._folder / audio, heard.samples)
        change, self._context = ContextChange.between(self._context, heard.context), heard.context
        start, end = round(heard.start, 2), round(heard.end, 2)
        self.add(Spoken(number, start, end, audio, heard.recognition, change, continues))

    def add_run(self, slices: int, output: str) -> None:
        if slices and (len(self._output) >= _OUTPUT_PER_ENTRY or len(self._times) >= _TIMES_PER_ENTRY):
            self.flush()
        self._slices += slices
        self._output += output

    def add_time(self, time: datetime) -> None:
        self._times.append(clock_reading(time))

    def flush(self) -> None:
        if self._slices or self._output or self._times:
            ran = Ran(self._slices, self._output, tuple(self._times))
            self._slices, self._output, self._times = 0, "", []
            self._write(ran)

    def close(self) -> None:
        self.flush()
        with suppress(OSError):
            self._log.close()

    def withdraw(self) -> None:
        if not self._has_input:
            self.close()
            with suppress(OSError):
                (self._folder / LOG_NAME).unlink()

    def _write_clip(self, path: Path, samples: Samples) -> None:
        # Under a hidden name until it is whole, so that a crash leaves no cut clip for `search` to find.
        draft = path.with_name(f".{path.name}")
        try:
            write_audio(draft, samples)
            draft.replace(path)
        except AudioError as error:
            self._give_up(str(error))
        except OSError as error:
            self._give_up(f"{path}: {describe_os_error(error)}")

    def _write(self, event: Event) -> None:
        self._has_input |= isinstance(event, Spoken | Typed | OutsideEdit)
        if not self._log.closed:
            try:
                self._log.write(to_json(event) + "\n")
            except OSError as error:
                self._give_up(f"{self._folder / LOG_NAME}: {describe_os_error(error)}")

    def _give_up(self, cause: str) -> None:
        with suppress(OSError):
            self._log.close()
        self._report(f"Recording has stopped: {cause}. The session so far is kept.")
