"""Where the graphics and the sound of `spokenbasic run` go: to the terminal and the speaker, and to files."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spokenbasic.basic import Hush, Note
from spokenbasic.basic.sound.notes import BEEP_HERTZ, BEEP_SECONDS
from spokenbasic.basic.sound.recording import Recording
from spokenbasic.cli.printing import print_note
from spokenbasic.errors import SpokenBasicError

if TYPE_CHECKING:
    from spokenbasic.audio.tones import Speaker
    from spokenbasic.basic.graphics.display import Display


class Media:
    def __init__(self, picture_path: Path | None, sound_path: Path | None) -> None:
        self._picture_path, self._sound_path = picture_path, sound_path
        self._show: Callable[[Display | None], object] | None = None
        self._displays: list[Display] = []
        self._recording = Recording()
        self._is_heard = False
        self._speaker: Speaker | None = None
        self._why_silent = ""
        self._has_music = False

    def around(self, terminal: dict[str, Any]) -> dict[str, Any]:
        """The terminal's arguments for an Interpreter, with those for graphics and sound."""
        self._show, self._is_heard = terminal.get("show_graphics"), "control_screen" in terminal
        return terminal | {
            "show_graphics": self._note_display,
            "play_sound": self._play,
            "waits_for_sound": self._is_heard,
        }

    def finish(self) -> None:
        self._finish_picture()
        self._finish_sound()

    def _note_display(self, display: "Display | None") -> None:
        if display:
            self._displays = [*self._drawn_on()[-1:], display]
        if self._show:
            self._show(display)

    def _drawn_on(self) -> "list[Display]":
        """Many programs end by changing the mode, which leaves nothing to see."""
        return [each for each in self._displays if any(each.picture().pixels)]

    def _play(self, note: Note | Hush) -> None:
        is_beep = note[1:] == (BEEP_HERTZ, BEEP_SECONDS)
        self._has_music |= not is_beep
        if self._sound_path:
            self._recording.play(note)
        if self._is_heard and not self._speaker and not self._why_silent:
            self._open_speaker()
        if self._speaker:
            self._speaker.play(note)
        elif self._is_heard and is_beep:
            print(end="\a", file=sys.stdout, flush=True)

    def _open_speaker(self) -> None:
        from spokenbasic.audio.tones import Speaker

        try:
            self._speaker = Speaker()
        except SpokenBasicError as error:
            self._why_silent = str(error)

    def _finish_picture(self) -> None:
        if self._picture_path and self._displays:
            from spokenbasic.basic.graphics.images import as_png

            _write(self._picture_path, as_png((self._drawn_on() or self._displays)[-1].picture()))
        elif self._picture_path:
            print_note(f"Warning: {self._picture_path} is not written, as no SCREEN statement began graphics")
        elif self._displays and not self._show:
            print_note("Note: the program's picture needs a terminal; --picture FILE.png keeps it")

    def _finish_sound(self) -> None:
        if self._sound_path:
            from spokenbasic.audio.tones import as_wav

            _write(self._sound_path, as_wav(self._recording.notes))
            if self._recording.is_cut:
                print_note(f"Warning: the sound is too long, and {self._sound_path} has only its beginning")
        elif self._has_music and not self._speaker:
            reason = self._why_silent or "it is played only in a terminal"
            print_note(f"Note: the program's sound was not heard: {reason}; --sound FILE.wav keeps it")
        if self._speaker:
            self._speaker.finish()


def _write(path: Path, data: bytes) -> None:
    from spokenbasic.atomic import write_atomically

    try:
        write_atomically(path, data)
    except OSError as error:
        raise SpokenBasicError(f"{path} cannot be written: {error.strerror}") from None
