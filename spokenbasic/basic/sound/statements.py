"""SOUND, BEEP, and PLAY's language."""

from collections.abc import Callable
from datetime import datetime

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.unsupported import needs_device
from spokenbasic.basic.running.arithmetic import nearest, whole_between
from spokenbasic.basic.running.macros import Macro, Macros
from spokenbasic.basic.sound.notes import BEEP_HERTZ, BEEP_SECONDS, NoteQueue, PlaySound

_TICKS_A_SECOND = 18.2
_MOST_TICKS = 65535
_LOWEST, _HIGHEST = 37, 32767  # hertz; programs use the highest as a rest
_SEMITONES = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}
_ACCIDENTALS = {"#": 1, "+": 1, "-": -1, "": 0}
_CONCERT_A = 33  # semitones above the C of octave 0
_HIGHEST_OCTAVE = 6
_SHARES = {"N": 7 / 8, "L": 1.0, "S": 3 / 4}
_MOST_DOTS = 16


class Music:
    def __init__(
        self,
        play: PlaySound | None,
        macros: Macros,
        read_clock: Callable[[], datetime],
        wait: Callable[[float], object] | None,
    ) -> None:
        self._play, self._macros, self._read_clock, self._wait = play, macros, read_clock, wait
        self._queue: NoteQueue | None = None
        self.reset()

    def reset(self) -> None:
        self.hush()
        self._queue = None
        self._octave, self._length, self._tempo, self._share = 4, 4, 120, _SHARES["N"]
        self._is_background = False

    def hush(self) -> bool:
        return self._queue is not None and self._queue.hush()

    def beep(self) -> None:
        self._notes("BEEP").add(BEEP_HERTZ, BEEP_SECONDS)

    def sound(self, frequency: float, ticks: float) -> None:
        notes = self._notes("SOUND")
        hertz = nearest(frequency) and whole_between("SOUND's frequency", frequency, _LOWEST, _HIGHEST)
        if not 0 <= ticks <= _MOST_TICKS:
            raise BasicError(f"SOUND's length goes from 0 to {_MOST_TICKS} ticks")
        if ticks:
            notes.add(float(hertz % _HIGHEST), ticks / _TICKS_A_SECOND)
            self._finish(notes)
        else:
            notes.hush()

    def play(self, text: str) -> None:
        notes, macro = self._notes("PLAY"), self._macros.read("PLAY", text)
        for command in macro.commands():
            if command in _SEMITONES:
                semitone = _SEMITONES[command] + _ACCIDENTALS[macro.take("#+-")]
                if semitone != _SEMITONES[command] and semitone % 12 in _SEMITONES.values():
                    raise macro.error(f"{command} has no black key on that side")
                seconds = self._seconds(macro.number(command, 0, 64, 0) or self._length, macro)
                notes.add(_hertz(12 * self._octave + semitone), seconds, self._share)
            elif command == "N":
                number, seconds = macro.number("N", 0, 84), self._seconds(self._length, macro)
                notes.add(*((_hertz(number - 1), seconds, self._share) if number else (0.0, seconds)))
            elif command == "P":
                length = macro.number("P", 0, 64)
                if (seconds := self._seconds(length or 1, macro)) and length:
                    notes.add(0.0, seconds)
            else:
                self._set(command, macro)
        self._finish(notes)

    def notes_waiting(self, _: float) -> float:
        """The function PLAY."""
        return float(self._notes("PLAY").waiting())

    def _set(self, command: str, macro: Macro) -> None:
        if command == "O":
            self._octave = macro.number("O", 0, _HIGHEST_OCTAVE)
        elif command in "<>":
            self._octave = min(max(self._octave + (1 if command == ">" else -1), 0), _HIGHEST_OCTAVE)
        elif command == "L":
            self._length = macro.number("L", 1, 64)
        elif command == "T":
            self._tempo = macro.number("T", 32, 255)
        elif command == "M" and (style := macro.take("NLS")):
            self._share = _SHARES[style]
        elif command == "M" and (ground := macro.take("FB")):
            self._is_background = ground == "B"
        else:
            raise macro.unknown(command)

    def _seconds(self, length: int, macro: Macro) -> float:
        """The tempo counts quarter notes in a minute, and each dot adds a half."""
        dots = 0
        while dots < _MOST_DOTS and macro.take("."):
            dots += 1
        return 4 * 60 / self._tempo / length * 1.5**dots

    def _finish(self, notes: NoteQueue) -> None:
        if not self._is_background:
            notes.wait_until_only(0)

    def _notes(self, keyword: str) -> NoteQueue:
        if not self._play:
            raise needs_device(keyword)
        self._queue = self._queue or NoteQueue(self._play, self._read_clock, self._wait)
        return self._queue


def _hertz(semitone: int) -> float:
    return 440 * 2 ** ((semitone - _CONCERT_A) / 12)
