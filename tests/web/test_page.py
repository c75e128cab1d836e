"""The page in Chromium, by keyboard and mouse."""

import re
import signal

from playwright.sync_api import expect

from tests.session.rig import PATIENCE
from tests.web.rig import Tab


def test_a_first_visit_offers_the_lesson_and_the_examples_and_loads_nothing_from_elsewhere(serve, window):
    asked, served = [], serve("--no-mic")
    window.on("request", lambda request: asked.append(request.url))
    tab = Tab(window, served.address)
    expect(tab.page.get_by_role("heading", name="Say a line of BASIC")).to_be_visible()
    tab.button("Take the lesson").click()
    expect(tab.conversation).to_contain_text("1/5")
    tab.button("primes").first.click()
    expect(tab.rows).to_have_count(14)
    tab.button("Run").click()
    expect(tab.screen).to_contain_text("25 PRIMES UP TO 100")
    assert asked and all(url.startswith(served.address) for url in asked)


def test_a_program_is_written_mended_run_and_saved_by_keyboard_alone(tab, folder):
    keys = tab.page.keyboard
    keys.type('10 INPUT "SIDE";S\n20 PRINT S*2\n')
    tab.shows_lines('10 INPUT "SIDE";S', "20 PRINT S*2")
    tab.tab_to(tab.button("PRINT S*2"))
    keys.press("Enter")
    keys.press("Backspace")
    keys.type("S\n")
    tab.shows_lines('10 INPUT "SIDE";S', "20 PRINT S*S")
    expect(tab.rows.locator(".changed")).to_have_text("S")
    keys.press("ArrowUp")
    keys.type("\nNONSENSE")
    keys.press("Escape")
    expect(tab.button('INPUT "SIDE";S')).to_be_focused()
    tab.tab_to(tab.button("Run"))
    keys.press("Enter")
    expect(tab.page.get_by_label("Type a reply")).to_be_focused()
    keys.type("12")
    expect(tab.screen).to_have_text("SIDE? 12")
    keys.press("Enter")
    expect(tab.screen).to_contain_text("144")
    tab.tab_to(tab.button("Save"))
    keys.press("Enter")
    keys.type("square\n")
    expect(tab.button("square")).to_have_attribute("aria-current", "true")
    assert (folder / "square.bas").read_text().endswith('10 INPUT "SIDE";S\n20 PRINT S*S\n')
    keys.press("ArrowUp")
    expect(tab.box).to_have_value('SAVE "square')


def test_errors_are_shown_in_place_and_a_faulty_edit_is_kept(tab):
    tab.type("10 PRINT 1\n20 PRINT SQR(-1)", "RUN")
    expect(tab.rows.nth(1)).to_contain_text(re.compile("negative", re.IGNORECASE))
    expect(tab.rows.nth(1)).to_have_attribute("aria-current", "true")
    tab.button("PRINT 1").click()
    tab.page.keyboard.type(" )\n")
    tab.shows_lines("10 PRINT 1 )", "20 PRINT SQR(-1)")
    expect(tab.rows.first.locator(".faulty")).to_have_text(")")


def test_a_breakpoint_is_set_in_the_margin_and_the_program_is_stepped(tab):
    tab.type("10 X=1\n20 X=X+1\n30 PRINT X")
    tab.button("X=X+1").press("ArrowLeft")
    tab.page.keyboard.press("Enter")
    expect(tab.button("Breakpoint at 20")).to_have_attribute("aria-pressed", "true")
    tab.button("Run").click()
    expect(tab.page.locator("[data-next]")).to_contain_text("X=X+1")
    tab.button("Step").click()
    expect(tab.page.get_by_role("region", name="Variables")).to_contain_text("was 1 2")
    tab.button("Breakpoint at 20").click()
    expect(tab.button("Breakpoint at 20")).to_have_attribute("aria-pressed", "false")
    tab.button("Continue").click()
    expect(tab.screen).to_have_text("2")


def test_a_program_without_numbers_has_its_rows_counted_and_edited_in_place(tab):
    tab.type("IF X=0 THEN\nPRINT 1\nEND IF")
    tab.shows_lines("1 IF X=0 THEN", "2 PRINT 1", "3 END IF")
    tab.button("PRINT 1").click()
    tab.page.keyboard.type(" )\n")
    expect(tab.rows.nth(1).locator(".faulty")).to_have_text(")")
    tab.page.keyboard.press("Enter")
    tab.page.keyboard.press("Backspace")
    tab.page.keyboard.type("/X\n")
    expect(tab.rows.locator(".fault")).to_have_count(0)
    tab.type("RUN")
    expect(tab.rows.nth(1).locator(".fault")).to_be_visible()
    assert tab.lines[1] == "2     PRINT 1 /X"


def test_questions_and_choices_have_buttons(tab, folder):
    (folder / "taken.bas").write_text("10 END\n")
    tab.type("10 PRINT 1+1", "CHANGE 1 TO 2")
    tab.page.get_by_role("group", name="Answers").get_by_role("button", name="2+1").click()
    tab.shows_lines("10 PRINT 2+1")
    tab.type('SAVE "TAKEN"')
    tab.button("Yes").click()
    expect(tab.conversation).to_contain_text("Saved 1 line")
    expect(tab.button("Yes")).to_have_count(0)
    assert (folder / "taken.bas").read_text().endswith("10 PRINT 2+1\n")


def test_a_program_gets_keys_and_ctrl_c_stops_it(tab):
    tab.type('10 CLS:BEEP\n20 K$=INKEY$:IF K$="" THEN 20\n30 PRINT ASC(RIGHT$(K$,1));:GOTO 20', "RUN")
    expect(tab.page.get_by_label("Keys go to the program")).to_be_focused()
    for key in ("a", "ArrowLeft", "Enter", "Escape"):
        tab.page.keyboard.press(key)
    expect(tab.screen).to_have_text("97 75 13 27")
    expect(tab.box).to_have_value("")
    tab.page.keyboard.press("Control+c")
    expect(tab.conversation).to_contain_text("CONT goes on")


def test_endless_output_can_be_stopped_and_only_its_end_is_kept(tab):
    tab.type("10 N=N+1:PRINT N:GOTO 10", "RUN")
    expect(tab.screen).to_contain_text(re.compile(r"\d{5}"))
    tab.button("Stop").click()
    expect(tab.screen.locator("p")).to_have_count(1000)
    expect(tab.screen.locator("p").last).to_be_in_viewport()


def test_a_long_listing_follows_the_line_that_is_asked_for(serve, window, folder):
    (folder / "long.bas").write_text("".join(f"{number} PRINT {number}\n" for number in range(1, 5001)))
    tab = Tab(window, serve("--no-mic", "long.bas").address)
    wanted, view = tab.button("PRINT 4000"), tab.page.locator("#listing-view")
    tab.type("EDIT 4000")
    expect(wanted).to_be_in_viewport()
    tab.type("PAGE DOWN")
    expect(wanted).not_to_be_in_viewport()
    tab.type("PAGE UP")
    expect(wanted).to_be_in_viewport()
    wanted.press("End")
    expect(tab.button("PRINT 5000")).to_be_focused()
    for line in (2000, 2070, 1):
        view.evaluate("(view, line) => view.scrollTo(0, view.scrollHeight * (line - 3) / 5000)", line)
        expect(tab.button(f"PRINT {line}")).to_be_in_viewport()


def test_an_edit_in_place_outlasts_other_changes_and_is_given_back_if_its_line_goes(tab):
    def meanwhile(line):
        """As speech does, this leaves the focus where it is."""
        tab.box.evaluate("(box, line) => { box.value = line; box.form.requestSubmit(); }", line)

    tab.type("10 PRINT 1", "20 PRINT 2")
    tab.button("PRINT 2").click()
    tab.page.keyboard.type("2")
    meanwhile("RENUMBER 100")
    expect(tab.rows.locator(".margin")).to_have_text(["100", "110"])
    tab.page.keyboard.type("2\n")
    tab.shows_lines("100 PRINT 1", "110 PRINT 222")
    tab.page.keyboard.type("\n2")
    meanwhile("110 END")
    expect(tab.box).to_have_value("110 PRINT 2222")
    tab.shows_lines("100 PRINT 1", "110 END")


def test_text_never_becomes_markup(serve, window, folder):
    markup = "<img src=x onerror=alert(1)><b>B</b>"
    (folder / "<i>name.bas").write_text(f'10 A$="{markup}":PRINT A$\n20 INPUT B$\n')
    tab = Tab(window, serve("--no-mic", "<i>name.bas").address)
    tab.type("RUN", markup, markup)
    expect(tab.screen).to_have_text(f"{markup}? {markup}")
    expect(tab.rows.first).to_contain_text(markup)
    expect(tab.conversation).to_contain_text(markup)
    expect(tab.button("<i>name")).to_be_visible()
    expect(tab.page.locator("main img, main b, main :not(#meter) > i")).to_have_count(0)


def test_a_reload_keeps_the_lines_the_run_and_what_is_half_typed(tab):
    tab.type('10 PRINT "BEFORE"', "20 INPUT X", "30 PRINT X*2")
    tab.box.fill("40 PRI")
    tab.button("Run").click()
    expect(tab.screen).to_contain_text("BEFORE")
    tab.reload()
    tab.shows_lines('10 PRINT "BEFORE"', "20 INPUT X", "30 PRINT X*2")
    expect(tab.box).to_have_value("40 PRI")
    tab.type("21")
    expect(tab.screen).to_have_text("BEFORE? 21 42")


def test_a_second_tab_takes_the_session_and_the_first_can_take_it_back(tab, window):
    tab.type("10 PRINT 1")
    tab.shows_lines("10 PRINT 1")
    second = Tab(window, tab.page.url)
    expect(tab.notices).to_contain_text("moved to another tab")
    second.type("20 PRINT 2")
    second.shows_lines("10 PRINT 1", "20 PRINT 2")
    tab.type("30 PRINT 3")
    tab.button("Use it here").click()
    expect(second.notices).to_contain_text("moved to another tab")
    tab.box.press("Enter")
    tab.shows_lines("10 PRINT 1", "20 PRINT 2", "30 PRINT 3")


def test_a_killed_server_loses_no_line(serve, window):
    served = serve("--no-mic")
    tab = Tab(window, served.address)
    tab.type("10 PRINT 1")
    tab.shows_lines("10 PRINT 1")
    served.process.send_signal(signal.SIGSTOP)
    tab.type("20 PRINT 2")
    served.process.kill()
    expect(tab.notices).to_contain_text("connection to spokenbasic is lost")
    expect(tab.box).to_have_value("20 PRINT 2")
    tab.shows_lines("10 PRINT 1")

    served = serve("--no-mic")
    tab = Tab(window, served.address)
    tab.button("Yes").click()
    tab.shows_lines("10 PRINT 1")
    served.process.send_signal(signal.SIGINT)
    expect(tab.notices).to_contain_text("spokenbasic has stopped")
    assert served.process.wait(PATIENCE) == 0


def test_too_much_text_is_refused_and_goodbye_ends_the_command(serve, window):
    served = serve("--no-mic")
    tab = Tab(window, served.address)
    tab.type("10 REM " + "€" * 400_000)
    expect(tab.notices).to_contain_text("too much text")
    tab.type("BYE")
    expect(tab.notices).to_contain_text("Goodbye")
    assert served.process.wait(PATIENCE) == 0
