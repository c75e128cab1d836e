"""Read-back in the page. Chromium has no voices here, so most of these give it some that only take note."""

from playwright.sync_api import expect

from tests.web.rig import Tab

VOICES = """
    const voices = [
        { name: "far", lang: "en-US", localService: false, default: true },
        { name: "French", lang: "fr-FR", localService: true },
        { name: "near", lang: "en-GB", localService: true },
    ];
    let saying;
    window.said = [];
    window.finish = () => (saying?.dispatchEvent(new Event("end")), (saying = undefined));
    window.SpeechSynthesisUtterance = class extends EventTarget {
        constructor(text) { super(); this.text = text; }
    };
    Object.defineProperty(speechSynthesis, "speaking", { get: () => Boolean(saying) });
    Object.assign(speechSynthesis, {
        getVoices: () => voices,
        speak: (utterance) => said.push(`${(saying = utterance).voice.name}: ${utterance.text}`),
        cancel: () => (said.push("cancelled"), (saying = undefined)),
    });
"""


def said(tab, count):
    """The latest, once there are this many."""
    so_far = tab.page.wait_for_function("count => said.length >= count && said", arg=count).json_value()
    assert len(so_far) == count
    return so_far[-1].lower()


def test_a_local_voice_says_one_thing_at_a_time_until_it_is_hushed(serve, window):
    window.add_init_script(VOICES)
    tab = Tab(window, serve("--no-mic").address)
    tab.page.get_by_role("switch", name="Read aloud").check()
    assert said(tab, 1).startswith("near: ")
    tab.page.evaluate("finish()")
    with tab.page.expect_response("**/stored.wav") as tone:
        tab.type('10 PRINT "HELLO"')
    assert tone.value.ok and "hello" in said(tab, 2)
    tab.page.keyboard.press("Escape")
    assert said(tab, 3) == "cancelled"
    tab.type("RUN")
    assert "hello" in said(tab, 4)

    tab.reload()
    expect(tab.page.get_by_role("switch", name="Read aloud")).to_be_checked()
    tab.type('PRINT "AGAIN"')
    assert "again" in said(tab, 1)


def test_without_a_local_voice_it_says_how_to_get_one_and_plays_the_tones(serve, window):
    window.add_init_script(VOICES + "voices.pop();")
    tab = Tab(window, serve("--no-mic").address)
    tab.page.get_by_role("switch", name="Read aloud").check()
    expect(tab.notices).to_contain_text("only tones are played")
    for line, tone in (("10 END", "stored"), ("BYE", "asking")):
        with tab.page.expect_response(f"**/{tone}.wav"):
            tab.type(line)
    assert tab.page.evaluate("said") == []
