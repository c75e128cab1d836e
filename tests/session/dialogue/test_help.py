"""Help, hints and the tutorial promise only what the grammars understand."""

from dataclasses import replace
from functools import cache

import pytest

from spokenbasic.intents.instructions import parse_instruction
from spokenbasic.intents.steering import Malformed
from spokenbasic.language import Context, Mode
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.recognizer import Options
from spokenbasic.session.dialogue.phrasebook import PHRASEBOOKS, WITHOUT_NUMBERS
from spokenbasic.session.paging import columns_of
from tests.session.scripted import GW_REMARK, User

MODES = {"YES": Mode.CONFIRMATION, "NO": Mode.CONFIRMATION, "WAKE": Mode.ASLEEP}
each_language = pytest.mark.parametrize("lang", PHRASEBOOKS)


@cache
def task(lang):
    return task_without_a_model(Options(lang=lang))


def understood(lang, words, context):
    return Situation(task(lang), context).understand(words.split())


@each_language
def test_every_example_is_understood_as_it_claims(lang):
    book = PHRASEBOOKS[lang]
    first_page = next(iter(book.pages.values()))
    context = Context(tuple(each.text for each in first_page if each.text[0].isdigit()))
    claims = [
        (each, Mode.LINE) for name, page in book.pages.items() if name != WITHOUT_NUMBERS for each in page
    ]
    claims += [(each, mode) for mode, examples in book.replies.items() for each in examples]
    claims += [(book.example(text), MODES.get(text, Mode.LINE)) for text in book.words]
    claims += [
        (book.example(text), mode) for text in ("BREAK", "HELP") for mode in (*book.replies, Mode.RUNNING)
    ]
    heard = [understood(lang, each.words, replace(context, mode=mode)) for each, mode in claims]
    assert heard == [each.text for each, _ in claims]
    assert not any(isinstance(parse_instruction(text), Malformed) for text in heard)


@each_language
def test_help_turns_its_pages_and_each_fits_above_the_pane_of_a_small_terminal(lang):
    user = User(lang=lang)
    count = len(PHRASEBOOKS[lang].pages)
    pages = [user.say("HELP").splitlines()[1:] for _ in range(count + 1)]
    assert pages[-1] == pages[0] and len({page[0] for page in pages}) == count
    assert all(len(page) <= 11 and max(map(columns_of, page)) <= 77 for page in pages)
    assert PHRASEBOOKS[lang].words["BYE"] in pages[0][-1]


@each_language
@pytest.mark.parametrize("statement", ["INPUT X", "INPUT A$", "A$=INPUT$(1)", "GOTO 10"])
def test_help_and_the_hint_give_the_way_out_of_a_running_program(lang, statement):
    user = User(lang=lang)
    user.session.start_sound()
    user.type(f"10 {statement}", "RUN")
    mode, way_out = user.mode, PHRASEBOOKS[lang].words["BREAK"]
    assert way_out in user.say("HELP") and way_out in user.session.state.hint
    assert user.mode is mode is not Mode.LINE


def test_a_program_without_numbers_gets_its_own_page_first():
    user, page = User(), PHRASEBOOKS["en"].pages[WITHOUT_NUMBERS]
    user.type("START", "INPUT X", "FOR I=1 TO X")
    assert WITHOUT_NUMBERS in user.say("HELP")
    assert [understood("en", each.words, user.session.context) for each in page] == [
        each.text for each in page
    ]


def test_help_at_a_question_leaves_it_open():
    user = User()
    user.type("10 END", "NEW")
    assert 'Say "yes" or "no"' in user.say("HELP") and user.mode is Mode.CONFIRMATION


def test_without_a_microphone_help_gives_the_typed_forms():
    assert "MOVE 40 TO 15" in User().type("HELP")


@each_language
def test_the_tutorial_is_finished_by_saying_what_the_status_bar_says(lang, folder):
    user = User(lang=lang)
    user.session.start_sound()
    shown = user.say("TEACH")
    for step in range(1, 6):
        words = user.session.state.hint.split('"')[1]
        assert f"{step}/5" in shown and words in shown
        shown = user.say(understood(lang, words, user.session.context))
    assert PHRASEBOOKS[lang].words["HELP"] in shown
    [saved] = folder.iterdir()
    assert saved.read_text() == GW_REMARK + {"en": '10 PRINT "HELLO FRIEND"\n', "ja": "10 PRINT 2*5\n"}[lang]


def test_the_tutorial_does_not_ask_for_a_correction_that_has_been_made():
    user = User()
    user.type("TEACH", '10 PRINT "HELLO WORLD"', "CHANGE WORLD TO FRIEND")
    assert "5/5" in user.say("RUN")


@pytest.mark.parametrize(
    ("typed", "phrase"), [(["10 STOP", "20 END", "RUN"], '"continue"'), (["AUTO"], '"auto number off"')]
)
def test_the_hint_says_how_to_go_on_or_get_out(typed, phrase):
    user = User()
    user.session.start_sound()
    user.type(*typed)
    assert phrase in user.session.state.hint


def test_a_question_names_its_answers_in_the_language_spoken():
    assert "(ハイ or イイエ)" in User(lang="ja").type("10 END", "NEW")


def test_the_tutorial_guards_unsaved_work_waits_out_a_mishearing_and_can_be_left():
    user = User()
    user.type("10 END")
    assert "not saved" in user.say("TEACH")
    assert "1/5" in user.say("YES")
    assert "came out differently" in user.say('10 PRINT "HELLO WORD"')
    assert "2/5" in user.say('10 PRINT "HELLO WORLD"')
    assert "lesson is over" in user.say("CANCEL")
    assert "3/5" not in user.say("RUN")
