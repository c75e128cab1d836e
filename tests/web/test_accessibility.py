"""axe-core's rules for WCAG 2.2 AA, and that nothing is out of reach at 200% zoom."""

import pytest
from playwright.sync_api import expect

from tests.web.rig import LAPTOP, Tab

RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
ZOOMED = {name: size // 2 for name, size in LAPTOP.items()}
PHONE = {"width": 320, "height": 640}


def violations(tab):
    found = tab.page.evaluate("values => axe.run({runOnly: {type: 'tag', values}})", RULES)
    assert found["passes"]
    return [
        (rule["id"], node["target"], node["failureSummary"])
        for rule in found["violations"]
        for node in rule["nodes"]
    ]


def scenes(tab):
    """Leads the page through its states, and stops at each."""
    yield "the welcome"
    tab.type('10 FOR I=1 TO 3:REM COUNT\n20 INPUT "HOW MANY";N\n30 PRINT SQR(N),1+1\n40 NEXT', "RUN")
    expect(tab.screen).to_contain_text("HOW MANY")
    yield "a reply"
    tab.type("-4", "HELP", "CHANGE 1 TO 2 IN 30")
    expect(tab.page.get_by_role("group", name="Answers")).to_contain_text("2+1")
    yield "an error, help and choices"
    tab.type("CHOOSE 1", "BREAK AT 40", "WATCH N", "RUN", "4", "STEP", "STEP", "9")
    expect(tab.page.locator("[data-next]")).to_contain_text("PRINT")
    yield "a pause"
    tab.type('SCREEN 12:PRINT "A SUN":CIRCLE (320,240),99,14', "SPEED 30000")
    expect(tab.picture).to_be_visible()
    expect(tab.page.get_by_role("status")).to_contain_text("30,000")
    yield "a picture"
    tab.type("BYE")
    expect(tab.button("Yes")).to_be_visible()
    tab.button("NEXT").click()
    yield "a change, a question and an edit"
    tab.page.keyboard.press("Escape")
    tab.type("YES")
    expect(tab.notices).to_contain_text("Goodbye")
    yield "a notice"


@pytest.mark.parametrize(("scheme", "size"), [("light", LAPTOP), ("dark", ZOOMED)])
def test_axe_finds_no_violation(serve, browser, axe, scheme, size):
    with browser.window(color_scheme=scheme, viewport=size) as window:
        tab = Tab(window, serve("--no-mic").address)
        tab.page.evaluate(axe)
        for scene in scenes(tab):
            assert violations(tab) == [], scene


def test_at_twice_the_size_all_that_a_speaker_needs_is_in_view(serve, browser):
    with browser.window(viewport=ZOOMED) as window:
        tab = Tab(window, serve("--no-mic").address)
        tab.type(
            *(f'{number} PRINT "A LINE THAT IS LONG ENOUGH TO WRAP",{number}' for number in range(1, 13))
        )
        tab.type("RUN", "BYE")
        expect(tab.button("Yes")).to_be_visible()
        latest = (tab.rows.last, tab.screen.locator("p").last, tab.conversation.locator("p").last)
        for part in (*latest, tab.button("Yes"), tab.activity, tab.box):
            expect(part).to_be_in_viewport(ratio=0.95)
        for size in (ZOOMED, PHONE):
            tab.page.set_viewport_size(size)
            assert tab.page.evaluate("document.documentElement.scrollWidth") <= size["width"]
