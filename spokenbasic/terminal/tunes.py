"""Plays a program's notes, on a thread of its own, since a device can be slow to open."""

from collections.abc import Callable
from queue import Empty, SimpleQueue
from threading import Thread

from spokenbasic.audio import AudioError
from spokenbasic.audio.devices import TUNE_IS_PLAYING
from spokenbasic.basic import Hush, Note
from spokenbasic.basic.sound.notes import BEEP_HERTZ, BEEP_SECONDS
from spokenbasic.session.events import Error, Event, Sound, SoundNote, SoundStopped

# The device is kept open between the sounds of a game, and let go afterwards.
_KEPT_OPEN_SECONDS = 3.0
_CLOSE_SECONDS = 1.0
_BEEP = SoundNote(BEEP_HERTZ, BEEP_SECONDS)


class Tunes:
    def __init__(self, tell: Callable[[Error], None], ring_bell: Callable[[], None]) -> None:
        """Without a device, BEEP rings the bell. Both functions are called on the player's thread."""
        self._tell, self._ring_bell = tell, ring_bell
        self._inbox: SimpleQueue[Sound | SoundStopped | None] = SimpleQueue()
        self._thread: Thread | None = None

    def __enter__(self) -> "Tunes":
        return self

    def __exit__(self, *_: object) -> None:
        if self._thread:
            self._inbox.put(None)
            self._thread.join(_CLOSE_SECONDS)

    def follow(self, event: Event) -> None:
        if isinstance(event, Sound) and not self._thread:
            self._thread = Thread(target=self._work, name="tunes", daemon=True)
            self._thread.start()
        if isinstance(event, Sound | SoundStopped) and self._thread:
            self._inbox.put(event)

    def _work(self) -> None:
        why_silent, is_told = "", False
        while event := self._inbox.get():
            if not isinstance(event, Sound):
                continue
            try:
                if not why_silent and not self._play_from(event):
                    return
            except AudioError as error:
                why_silent = str(error)
            if why_silent and _BEEP in event.notes:
                self._ring_bell()
            elif why_silent and not is_told:
                is_told = True
                self._tell(Error(f"The program's sound is not heard: {why_silent}."))

    def _play_from(self, first: Sound) -> bool:
        """Until a long silence. False if the session has ended instead."""
        from spokenbasic.audio.tones import Speaker

        with TUNE_IS_PLAYING:
            speaker = Speaker()
            event: Sound | SoundStopped | None = first
            try:
                while event:
                    for note in _notes_of(event):
                        speaker.play(note)
                    event = self._inbox.get(timeout=speaker.seconds_left + _KEPT_OPEN_SECONDS)
            except Empty:
                return True
            finally:
                speaker.close()
        return False


def _notes_of(event: Sound | SoundStopped) -> list[Note | Hush]:
    """The speaker plays notes in turn, whatever their start."""
    if isinstance(event, SoundStopped):
        return [Hush(0.0)]
    return [Note(0.0, each.hertz, each.seconds) for each in event.notes]
