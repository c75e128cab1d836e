"""Pictures, notes and the speed of runs, as a front end meets them."""

import json
import zlib
from base64 import b64decode
from datetime import datetime, timedelta

import pytest

from spokenbasic.session import events
from spokenbasic.session.events import Output, Picture, PictureClosed, RunEnded, Sound, SoundStopped
from spokenbasic.session.replay import output_difference
from spokenbasic.sessions import read_session
from tests.session.scripted import User


class Watcher(User):
    """A millisecond passes with each slice."""

    def __init__(self, **setup):
        self.seconds = 0.0
        super().__init__(clock=self._clock, has_screen=True, **{"is_watched": True} | setup)

    def _clock(self):
        return datetime(2001, 2, 3) + timedelta(seconds=self.seconds)

    def watch(self, seconds=60.0):
        """Gives how long the program computed."""
        start = self.seconds
        while self.session.is_computing and self.seconds - start < seconds:
            self.seconds += 0.001
            self.session.advance()
        return self.seconds - start

    def of(self, kind):
        return [event for event in self.events if isinstance(event, kind)]


def pixel(picture, x, y):
    return picture.pixels[y * picture.width + x]


@pytest.mark.parametrize("lines", [("10 SCREEN 9", "20 PSET (5,6),4"), ("START", "SCREEN 9", "PSET (5,6),4")])
def test_the_picture_comes_before_the_end_and_a_line_at_once_draws_on_it(lines):
    user = Watcher()
    user.type(*lines, "RUN")
    picture, ended = user.of(Picture | RunEnded)
    assert (picture.width, picture.height, pixel(picture, 5, 6), ended) == (640, 350, 4, RunEnded())
    assert picture.palette[4] == (170, 0, 0) and len(user.listing) == 2


def test_a_picture_comes_only_on_a_change_until_the_screen_is_text_again():
    user = Watcher()
    user.type("SCREEN 13", "X=1", "PSET (1,1),9", "PSET (1,1),9", "PALETTE 9,63", "SCREEN 0", "SCREEN 0")
    assert [event.type for event in user.of(Picture | PictureClosed)] == ["picture"] * 3 + ["picture_closed"]


def test_new_closes_the_picture_and_ends_the_tune():
    user = Watcher()
    user.type('SCREEN 1: PLAY "MB CDE"', "NEW")
    assert user.of(PictureClosed | SoundStopped) == [PictureClosed(), SoundStopped()]


def test_text_on_a_picture_is_output_too_and_json_holds_it_all():
    user = Watcher()
    user.type('SCREEN 12: LOCATE 3,5: COLOR 14: PRINT "SCORE"')
    assert all(each.is_drawn for each in user.of(Output)) and not user.of(events.ScreenControl)
    assert "".join(each.text for each in user.of(Output)).split() == ["SCORE"]
    sent = json.loads(text := user.of(Picture)[-1].to_json())
    assert sent["words"] == [{"row": 3, "column": 5, "text": "SCORE", "color": 14}] and len(text) < 4000
    assert zlib.decompress(b64decode(sent["pixels"])) == user.of(Picture)[-1].pixels


def test_a_picture_that_always_changes_comes_sixty_times_a_second():
    user = Watcher(speed=1000)
    user.type("10 SCREEN 13", "20 N=N+1: PSET (N MOD 320,N\\320),9: GOTO 20", "RUN")
    user.watch(2)
    assert 115 <= len(user.of(Picture)) <= 122


def test_a_pause_shows_the_picture_so_far():
    user = Watcher()
    user.type("10 SCREEN 13: PSET (1,1),5", "20 PSET (2,2),6", "BREAK AT 20", "RUN")
    assert [pixel(user.of(Picture)[-1], at, at) for at in (1, 2)] == [5, 0]
    user.type("STEP")
    assert pixel(user.of(Picture)[-1], 2, 2) == 6


def test_a_watched_run_waits_for_its_notes_and_another_does_not():
    for is_watched, seconds in ((True, 1.0), (False, 0.0)):
        user = Watcher(is_watched=is_watched)
        user.type("SOUND 440,18.2")
        assert user.of(Sound) == [Sound((events.SoundNote(440, 1),))]
        assert user.watch() == pytest.approx(seconds, abs=0.01)


@pytest.mark.parametrize("line", ['PLAY "MF C1"', 'PLAY "MB C1"', "BEEP"])
@pytest.mark.parametrize("stop", [lambda user: user.say("BREAK"), lambda user: user.session.interrupt()])
def test_sound_can_be_stopped_even_after_its_run(line, stop):
    user = Watcher()
    user.type(line)
    stop(user)
    assert user.of(SoundStopped) and not user.of(events.Error) and not user.session.is_running


@pytest.mark.parametrize(
    "body",
    [
        "C=C MOD 14+1: PAINT (9,9),C,15",
        "CIRCLE (0,0),32000",
        "LINE (-32000,-32000)-(32000,32000),3,BF",
        "CLS",
        "PRINT",
        'DRAW "XD$;"',
        'PLAY "XD$;"',
        "SOUND 440,1",
        "SCREEN 9: SCREEN 12",
    ],
)
def test_an_endless_loop_gives_way_within_a_few_hundred_laps(body):
    user = Watcher(is_watched=False)
    nested = [f'FOR I=1 TO 60: {outer}$={outer}$+"X{inner}$;": NEXT' for inner, outer in ("AB", "BC", "CD")]
    user.type('10 SCREEN 12: A$="": ' + ": ".join(nested), f"20 {body}: N=N+1: GOTO 20", "RUN")
    assert user.session.is_running
    user.type("BREAK", "SHOW N")
    assert int(user.of(events.Values)[-1].variables[0].value) <= 300


@pytest.mark.parametrize(("speed", "laps"), [(1, 3), (30, 60), (1000, 2000), (30_000, 30_000)])
def test_an_empty_loop_takes_the_time_that_the_speed_gives(speed, laps):
    user = Watcher(speed=speed)
    user.type(f"FOR I=1 TO {laps}: NEXT")
    assert user.watch() == pytest.approx(laps / speed, rel=0.05, abs=1.1 / speed)


def test_a_run_that_nobody_watches_is_not_slowed():
    user = Watcher(speed=10, is_watched=False)
    assert "stay at full speed" in user.type("SLOWER", "FOR I=1 TO 2000: NEXT") and user.watch() == 0


def test_the_speed_changes_while_a_program_runs_and_takes_keys():
    user = Watcher()
    user.type('10 IF INKEY$="" THEN 10', "RUN")
    speeds = []
    for command in ("SLOWER", "RUN SLOWER", "FASTER", "FASTER", "SLOWER", "FULL SPEED"):
        user.say(command)
        speeds.append(user.session.state.speed)
    assert speeds == [30_000, 10_000, 30_000, None, 30_000, None] and user.session.takes_keys
    assert "from 1 to" in user.type("SPEED 99999999") and user.session.is_running


def test_slower_is_for_the_voice_only_while_that_is_in_use_and_nothing_runs():
    user = Watcher(can_speak=True)
    assert "laps a second" in user.type("10 GOTO 10", "SLOWER")
    assert "voice's speed" in user.type("SPEAK", "SLOWER")
    assert "voice's speed" in user.type("TALK TO ME", "LIST", "SLOWER")
    assert "10,000 laps" in user.type("RUN SLOWER")
    assert "3,000 laps" in user.type("RUN", "SLOWER")


def test_the_front_end_is_asked_for_the_page_and_the_microphones():
    user = Watcher()
    user.type("MICROPHONES", "MICROPHONE 2", "NEXT MICROPHONE", "10 GOTO 10", "RUN", "OPEN THE PAGE")
    wanted = [(each.action, each.number) for each in user.of(events.MicrophoneWanted)]
    assert wanted == [("list", None), ("use", 2), ("next", None)]
    assert user.of(events.PageWanted) and user.session.is_running


def record_a_game(folder):
    user = Watcher(record=folder, speed=300, can_speak=True, reads_back=True)
    user.type("10 SCREEN 13: RANDOMIZE TIMER", "20 CIRCLE (RND*320,TIMER*50),9,N MOD 16: N=N+1")
    user.type("30 IF N MOD 40=0 THEN SOUND 400+N,1", "40 GOTO 20", "SLOWER", "RUN")
    user.watch(0.3)
    user.say("RUN SLOWER")
    user.watch(0.3)
    user.session.set_speed(3000)
    user.watch(0.3)
    user.session.interrupt()
    user.type('PLAY "MB CDE"', "BREAK", "PSET (1,1),N MOD 16: SCREEN 0: PRINT N;TIMER")
    user.session.close()


def test_a_replay_draws_and_plays_the_same_and_tells_if_it_does_not(tmp_path):
    record_a_game(tmp_path)
    assert output_difference(read_session(tmp_path)) is None
    log = tmp_path / "session.jsonl"
    recorded = log.read_text()
    for old, new, place in ((",9,N", ",8,N", "picture 1"), ("MB CDE", "MB CDF", "tune 2")):
        log.write_text(recorded.replace(old, new))
        assert output_difference(read_session(tmp_path)).place == place
