"""SOUND, PLAY and BEEP, as Chromium really plays them."""

import numpy as np
import pytest
from playwright.sync_api import expect

from spokenbasic.session import events
from spokenbasic.web.view.notes import Notes
from tests.web.rig import EAR, Tab


@pytest.fixture
def tab(serve, window):
    window.add_init_script(EAR)
    return Tab(window, serve("--no-mic").address)


def test_a_tunes_notes_follow_each_other_without_a_gap(tab):
    tab.type('PLAY "MB ML T32 O2 A1 T120 L8 >C E A"')
    tab.hears(440)
    hertz, times = np.transpose(tab.page.evaluate("pitches"))
    assert hertz == pytest.approx([440, 523.25, 659.26, 880], abs=0.5)
    assert np.diff(times[1:]) == pytest.approx([0.25, 0.25], abs=1e-6)
    tab.page.keyboard.press("Control+c")
    tab.hears(0)


def test_stop_hushes_a_note_that_the_program_waits_for(tab):
    tab.type("10 SOUND 1000,9000", "RUN")
    tab.hears(1000)
    tab.button("Stop").click()
    tab.hears(0)
    tab.type("10 BEEP:GOTO 10", "RUN")
    tab.hears(800)


def test_a_note_goes_on_after_a_reload_and_ends_with_the_server(serve, window):
    window.add_init_script(EAR)
    tab = Tab(window, (served := serve("--no-mic")).address)
    tab.type("10 SOUND 600,9000", "RUN")
    tab.hears(600)
    tab.reload()
    tab.screen.click()
    tab.hears(600)
    served.process.kill()
    expect(tab.notices).to_contain_text("connection")
    tab.hears(0)


def test_a_page_that_is_late_gets_only_the_notes_that_have_not_ended():
    clock = [10.0]
    notes = Notes(lambda: clock[0])
    notes.follow(events.Sound((events.SoundNote(440, 1), events.SoundNote(0, 1))))
    notes.follow(events.Sound((events.SoundNote(880, 1),)))
    clock[0] = 11.5
    assert notes.change() == {"now": 11.5, "stops": 0, "notes": [(11, 12, 0), (12, 13, 880)]}
    assert notes.change() is None
    notes.follow(events.SoundStopped())
    assert notes.change() == {"now": 11.5, "stops": 1, "notes": []}
