"""The page in Chromium, with recorded speech for its microphone."""

from playwright.sync_api import expect

from spokenbasic.audio import read_audio
from tests.session.recordings import recording
from tests.web.rig import Tab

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
