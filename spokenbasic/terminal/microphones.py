"""The microphone that is listened to, and choosing another by voice."""

from collections.abc import Generator, Iterator
from contextlib import closing
from threading import Lock

from spokenbasic.audio import SAMPLE_RATE, AudioError, Samples
from spokenbasic.audio.devices import Device, find_device, input_devices
from spokenbasic.audio.microphone import Condition, Microphone, News
from spokenbasic.session.events import Error, MicrophoneWanted, Note
from spokenbasic.terminal.microphone_choice import TRIAL_SECONDS, choice, place_of, turned_to

_UNUSABLE = (Condition.ABSENT, Condition.ALL_ZERO)


class Microphones:
    """A `SoundSource`. One that does not hear the user is left again, as they could not ask for that."""

    def __init__(self, wanted: str | None) -> None:
        self._wanted, self._current = wanted, Microphone(wanted)
        self._to_try: Device | None = None
        self._last_tried: Device | None = None
        self._is_closed = self._is_proven = self._awaits_speech = False
        self._changing = Lock()

    def listen(self) -> Iterator[Samples | News]:
        yield from self._current.listen()
        while device := self._to_try:
            former, self._to_try = self._wanted, None
            yield News(Condition.CHANGED, "", is_repeat=True)
            if not (yield from self._try(device)):
                yield News(Condition.CHANGED, f"Nothing was heard on {device.name}, so it is not used.")
                yield from self._turn_to(former)

    def hurry(self, urgent: bool, /) -> None:
        self._current.hurry(urgent)

    def close(self) -> None:
        with self._changing:
            self._is_closed, self._to_try = True, None
            self._current.close()

    def note_speech(self) -> None:
        self._is_proven = True

    def answer(self, wish: MicrophoneWanted, is_spoken: bool) -> Note | Error:
        try:
            devices, in_use = _choices(), self._in_use()
        except AudioError as error:
            return Error(f"There is no microphone to choose: {error}.")
        places = (place_of(each, devices) for each in (in_use, self._last_tried or in_use))
        place = choice(wish, [each.name for each in devices], *places)
        if not isinstance(place, int):
            self._last_tried = None if wish.action == "next" else self._last_tried
            return place
        self._last_tried = device = devices[place]
        with self._changing:
            self._to_try, self._is_proven, self._awaits_speech = device, False, is_spoken
            self._current.close()
        return turned_to(place, device.name, is_spoken)

    def _in_use(self) -> Device | None:
        try:
            return find_device(self._wanted)
        except AudioError:
            return None

    def _try(self, device: Device) -> Generator[Samples | News, None, bool]:
        """Gives whether it worked."""
        samples = 0
        with closing(self._turn_to(str(device.number))) as items:
            for item in items:
                samples += 0 if isinstance(item, News) else len(item)
                if samples < TRIAL_SECONDS * SAMPLE_RATE:
                    has_failed = isinstance(item, News) and item.condition in _UNUSABLE
                else:
                    has_failed = self._awaits_speech
                if has_failed and not self._is_proven:
                    return False
                yield item
        return True

    def _turn_to(self, wanted: str | None) -> Generator[Samples | News, None, None]:
        with self._changing:
            self._wanted, self._current = wanted, Microphone(wanted)
            if self._is_closed or self._to_try:
                return
        yield from self._current.listen()


def _choices() -> list[Device]:
    """Windows lists each microphone again for each of its sound systems."""
    host_api = find_device(None).host_api
    return [each for each in input_devices() if each.host_api == host_api]
