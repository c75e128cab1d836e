"""The speed of runs, in laps of a loop a second. None is full speed."""

from spokenbasic.basic import Interpreter
from spokenbasic.basic.limits import MAX_SPEED
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import steering
from spokenbasic.session.dialogue.environment import Environment
from spokenbasic.session.events import Emit, Note
from spokenbasic.sessions.events import SpeedSet

# From a 486 with QBasic, through a first PC with GW-BASIC, to a crawl at which each lap can be seen.
STEPS = (30_000, 10_000, 3000, 1000, 300, 100, 30, 10, 3, 1)


def slower(speed: int | None) -> int:
    return next((each for each in STEPS if speed is None or each < speed), STEPS[-1])


def faster(speed: int | None) -> int | None:
    return next((each for each in reversed(STEPS) if speed is not None and each > speed), None)


class Pacer:
    def __init__(self, interpreter: Interpreter, emit: Emit, environment: Environment) -> None:
        self._interpreter, self._emit = interpreter, emit
        self._is_watched, self._recorder = environment.is_watched, environment.recorder
        self._hold_to(environment.speed)

    def set_speed(self, speed: int | None) -> None:
        self._hold_to(speed)
        self._recorder.add(SpeedSet(speed))

    def _hold_to(self, speed: int | None) -> None:
        if speed is not None and not 1 <= speed <= MAX_SPEED:
            raise SpokenBasicError(f"A speed goes from 1 to {MAX_SPEED:,} laps a second.")
        self.speed = speed
        self._interpreter.speed = speed if self._is_watched else None

    def obey(self, command: steering.RunPace | steering.Speed) -> None:
        if isinstance(command, steering.Speed):
            self.set_speed(command.laps)
        else:
            self.set_speed((faster if command.faster else slower)(self.speed))
        if self.speed is None:
            self._emit(Note("Programs run at full speed."))
        elif self._is_watched:
            self._emit(Note(f"Programs run at {self.speed:,} lap{'s' * (self.speed > 1)} a second."))
        else:
            self._emit(Note("Nobody watches these runs, so they stay at full speed."))
