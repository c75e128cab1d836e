"""The examples that draw, on a clock that moves a step at each reading."""

import io
from datetime import datetime, timedelta

import pytest

from spokenbasic.basic import Interpreter, Program, Status
from spokenbasic.resources import EXAMPLES


class Run:
    """`key_for` is given the program's variables."""

    def __init__(self, name, step, key_for):
        self.seconds, self._step = 0.0, step
        self._interpreter = Interpreter(
            Program.from_file(EXAMPLES / name),
            stdout=io.StringIO(),
            seed=1,
            read_clock=self._read_clock,
            read_key=lambda request: key_for(self),
            show_graphics=lambda picture: None,
            play_sound=lambda notes: None,
            waits_for_sound=False,
        )
        assert self._interpreter.run().status is Status.ENDED

    def __getitem__(self, name):
        return self._interpreter.variables[name]

    def _read_clock(self):
        self.seconds += self._step
        return datetime(2000, 1, 1, 12) + timedelta(seconds=self.seconds)


def test_the_ball_takes_a_second_for_sixty_frames_and_a_key_ends_it():
    run = Run("ball.bas", 0.002, lambda run: "Q" * (run["FRAME"] > 60))
    assert run.seconds == pytest.approx(1, abs=0.05)


def test_a_player_whose_words_come_late_catches_every_star():
    def score(answers):
        def key_for(run):
            return "\x1b" if run["STAR"] > 3 else str(int(run["LANE"])) * (answers and run["Y"] > 190)

        return Run("catch.bas", 1, key_for)["SCORE"]

    assert score(answers=True) == 3 > score(answers=False)


def test_the_tune_fills_its_four_rows():
    assert Run("tune.bas", 1, lambda run: "")["X"] == 608
