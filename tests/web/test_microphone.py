from itertools import groupby

import numpy as np

from spokenbasic.audio.microphone import Condition, News
from spokenbasic.session import events
from spokenbasic.terminal.microphone_choice import TRIAL_SECONDS
from spokenbasic.web.handover import Handover
from spokenbasic.web.microphone import PageMicrophone
from spokenbasic.web.microphone_menu import MicrophoneMenu


def heard(samples, rate):
    microphone = PageMicrophone()
    microphone.start(rate, "Headset")
    for block in np.array_split(samples.astype("<f4"), len(samples) * 50 // rate):
        microphone.take(block.tobytes())
    microphone.stop()
    microphone.close()
    return list(microphone.listen())


def kinds(items):
    return [
        kind for kind, _ in groupby(item.condition if isinstance(item, News) else "sound" for item in items)
    ]


def test_sound_arrives_at_16_khz_between_an_opening_and_a_cut():
    items = heard(np.sin(2 * np.pi * 440 * np.arange(44_100) / 44_100), 44_100)
    assert kinds(items) == [Condition.OPEN, "sound", Condition.ABSENT]
    sound = np.concatenate(items[1:-1])
    assert len(sound) > 15_700
    assert np.allclose(sound[200:], np.sin(2 * np.pi * 440 * np.arange(200, len(sound)) / 16_000), atol=0.01)


def test_a_muted_microphone_is_told_of():
    assert Condition.ALL_ZERO in kinds(heard(np.zeros(4 * 16_000), 16_000))


def test_sound_that_nobody_takes_is_dropped_with_a_cut_in_its_place():
    items = heard(np.full(100 * 16_000, 0.1), 16_000)
    assert kinds(items) == [Condition.OPEN, "sound", Condition.OVERFLOW, Condition.ABSENT]
    assert len(np.concatenate(items[1:-2])) < 61 * 16_000


def test_the_terminals_microphone_is_heard_only_while_the_page_has_none():
    own, page = PageMicrophone(), PageMicrophone()
    items = (both := Handover(own, page)).listen()

    def say(microphone, level):
        microphone.take(np.full(1600, level, "<f4").tobytes())

    own.start(16_000, "Desk")
    say(own, 0.25)
    assert next(items).message == "Listening on Desk." and next(items)[-1] == 0.25
    page.start(16_000, "Headset")
    assert next(items).cuts_sound and next(items).message == "Listening on Headset."
    say(page, 0.5)
    assert next(items)[-1] == 0.5
    page.stop()
    assert next(items).cuts_sound and next(items).message == "Listening on Desk."
    page.start(16_000, "Headset")
    assert next(items).cuts_sound and not next(items).is_repeat
    say(own, 0.25)
    both.close()
    assert list(items) == []


SAID = events.Heard("MICROPHONE NEXT", "next microphone", 1.0, False, False, 1, 0.0, 1.0)


def menu_on_trial(told, clock):
    menu = MicrophoneMenu(told.append, lambda: clock[0])
    menu.offer(["Desk", "Headset"], "Headset")
    menu.follow(SAID)
    menu.follow(events.MicrophoneWanted("next"))
    assert menu.change() == {"name": "Desk", "kept": "Headset"}
    menu.offer(["Desk", "Headset"], "Desk")
    return menu


def test_a_microphone_that_hears_nothing_gives_way_to_the_one_before():
    menu = menu_on_trial(told := [], clock := [0])
    assert menu.change() is None
    clock[0] = TRIAL_SECONDS
    assert menu.change() == {"name": "Headset", "kept": "Headset"}
    assert "Nothing was heard on Desk" in told[-1].text
    menu.offer(["Desk", "Webcam", "Headset"], "Headset")
    menu.follow(events.MicrophoneWanted("next"))
    assert menu.change()["name"] == "Webcam"


def test_a_microphone_that_hears_a_line_is_kept():
    menu = menu_on_trial([], clock := [0])
    menu.follow(SAID)
    clock[0] = TRIAL_SECONDS
    assert menu.change() == {"name": "Desk", "kept": "Desk"}
