"""A session that begins in a real terminal, and goes on in Chromium."""

from playwright.sync_api import expect

from spokenbasic.audio import read_audio
from tests.session.conftest import microphone as microphone
from tests.session.recordings import recording
from tests.session.rig import Terminal
from tests.web.rig import Tab


def test_the_page_takes_the_session_as_it_stands_and_gives_the_microphone_back(
    microphone, browser, window, folder, tmp_path
):
    told = tmp_path / "told"
    (script := tmp_path / "browser.sh").write_text(f'echo "$1" > {told}.new; mv {told}.new {told}')
    environment = microphone.environment | {"BROWSER": f"sh {script} %s"}
    with Terminal(["--model=small"], folder, environment) as terminal:
        terminal.expect("Listening on")
        terminal.type("10 LET X=5", 'PRINT "EARLIER"', 'SCREEN 13:PRINT "DRAWN"', "OPEN PAGE")
        assert terminal.until(told.exists)

        browser.will_hear(read_audio(recording(2, "twenty print x", name="../page.wav")))
        tab = Tab(window, told.read_text().strip())
        expect(tab.conversation).to_contain_text('PRINT "EARLIER"')
        expect(tab.picture).to_be_visible()
        expect(tab.screen).to_contain_text("DRAWN")
        terminal.expect("20 PRINT X")
        tab.shows_lines("10 LET X=5", "20 PRINT X")
        tab.type("SCREEN 0")
        expect(tab.picture).to_be_hidden()

        tab.page.close()
        terminal.expect("Listening on", times=3)
        microphone.play(recording(2, "ten let x equals three", name="../terminal.wav"))
        terminal.expect("10 LET X=3")
