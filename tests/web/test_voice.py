"""The page in Chromium, with recorded speech for its microphone."""

from playwright.sync_api import expect

from spokenbasic.audio import read_audio
from tests.session.recordings import recording
from tests.web.rig import EAR, Tab

GAME = """SCREEN 13
DO
  IF PLAY(0) < 2 THEN PLAY "MB O2 A"
  IF INKEY$ = CHR$(0) + "K" THEN PRINT "WENT LEFT"
LOOP
"""
# Chromium's fake devices cannot be unplugged, so this does to the page what unplugging does.
UNPLUGGABLE = """
    const devices = navigator.mediaDevices ?? {}, open = devices.getUserMedia?.bind(devices);
    let stream, isUnplugged = false;
    devices.getUserMedia = async (wanted) => {
        if (isUnplugged) throw new DOMException("Requested device not found", "NotFoundError");
        return (stream = await open(wanted));
    };
    window.plug = (isIn) => {
        isUnplugged = !isIn;
        for (const track of isIn ? [] : stream.getTracks()) {
            track.stop();
            track.dispatchEvent(new Event("ended"));
        }
        devices.dispatchEvent(new Event("devicechange"));
    };
"""


def speech(*phrases):
    """After the breath in which a microphone that has just come back may be hearing half a line."""
    return read_audio(recording(2, *phrases, name="../said.wav"))


def test_dictate_correct_run_answer_step_save_and_reload(serve, browser, window, folder):
    browser.will_hear(speech("ten let x equals three", "twenty print x", "change three to five", "yes"))
    tab = Tab(window, serve().address)
    expect(tab.activity).to_have_text("Hearing you")
    tab.shows_lines("10 LET X=5", "20 PRINT X")
    tab.type("30 INPUT Y:PRINT X*Y")
    expect(tab.rows).to_have_count(3)

    browser.will_hear(speech("run", "seven", "save as hello", "step", "step"))
    tab.reload()
    expect(tab.screen).to_have_text("5 ? 7 35")
    expect(tab.conversation).to_contain_text("Saved 3 lines in hello.bas")
    assert (folder / "hello.bas").read_text().endswith("10 LET X=5\n20 PRINT X\n30 INPUT Y:PRINT X*Y\n")
    expect(tab.page.locator("[data-next]")).to_contain_text("PRINT X")
    expect(tab.page.get_by_role("region", name="Variables")).to_contain_text("was 0 5")


def test_a_refused_microphone_is_explained_and_is_taken_once_it_is_allowed(serve, browser):
    with browser.window(allows_microphone=False) as window:
        tab = Tab(window, serve().address)
        expect(tab.notices).to_contain_text("has not allowed the microphone")
        tab.type("10 PRINT 1")
        tab.shows_lines("10 PRINT 1")
        window.grant_permissions(["microphone"])
        expect(tab.activity).to_have_text("Listening")
        expect(tab.notices).to_be_empty()


def test_a_game_is_steered_and_stopped_by_voice_while_it_plays_a_tune(serve, browser, window, folder):
    (folder / "game.bas").write_text(GAME)
    browser.will_hear(speech("run", 1, "left", 1, "stop the program"))
    window.add_init_script(EAR)
    tab = Tab(window, serve("game.bas").address)
    expect(tab.screen).to_contain_text("WENT LEFT")
    expect(tab.conversation).to_contain_text("CONT goes on")
    assert 440 in [hertz for hertz, _ in tab.page.evaluate("pitches")]
    tab.hears(0)
    expect(tab.picture).to_be_visible()


def test_a_microphone_is_chosen_by_voice_and_given_up_if_it_hears_nothing(serve, browser, window):
    browser.will_hear(speech(3, "next microphone"))
    tab = Tab(window, serve().address)
    menu = tab.page.get_by_label("Microphone", exact=True)
    expect(menu).to_have_value("Fake Default Audio Input")
    expect(tab.page.get_by_role("img", name="Microphone level")).to_be_visible()
    browser.will_hear()
    expect(tab.conversation).to_contain_text("Listening on Fake Audio Input 1.")
    expect(tab.conversation).to_contain_text("Nothing was heard on Fake Audio Input 1")
    expect(menu).to_have_value("Fake Default Audio Input")

    tab.type("MICROPHONE 9", "MICROPHONE 3")
    expect(tab.conversation).to_contain_text("There is no microphone 9")
    expect(menu).to_have_value("Fake Audio Input 2")
    tab.reload()
    expect(menu).to_have_value("Fake Audio Input 2")
    tab.type("MICROPHONES")
    expect(tab.conversation).to_contain_text("3. Fake Audio Input 2 (in use)")


def test_a_microphone_is_chosen_unplugged_and_plugged_in_again(serve, browser, window):
    # This also takes the way of Firefox and Safari, through the worklet.
    window.add_init_script(f"{UNPLUGGABLE} delete window.MediaStreamTrackProcessor;")
    tab = Tab(window, serve("--device", "input 2").address)
    expect(tab.conversation).to_contain_text("Listening on Fake Audio Input 2.")
    tab.page.get_by_label("Microphone", exact=True).select_option("Fake Audio Input 1")
    expect(tab.conversation).to_contain_text("Listening on Fake Audio Input 1.")

    tab.page.evaluate("plug(false)")
    expect(tab.notices).to_contain_text("The microphone has gone")
    expect(tab.activity).to_have_text("Not listening")
    tab.type('10 PRINT "AGAIN":GOTO 10', "RUN")
    expect(tab.activity).to_have_text("Running")
    browser.will_hear(speech("stop the program"))
    tab.page.evaluate("plug(true)")
    expect(tab.conversation).to_contain_text("CONT goes on")
    expect(tab.notices).to_be_empty()


def test_the_first_visit_with_a_microphone_offers_the_large_model(serve, window):
    tab = Tab(window, serve("--model=auto").address)
    expect(tab.conversation).to_contain_text("large model makes fewer mistakes")
    expect(tab.button("Yes")).to_be_visible()
