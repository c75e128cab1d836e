"""The glossary covers the language, and each example works."""

import io
import re

import pytest

from spokenbasic.basic import Interpreter, Program, Status
from spokenbasic.basic.parsing.words import ALL_FUNCTIONS, COMMANDS, KEYWORDS, UNRESERVED_KEYWORDS
from spokenbasic.errors import SpokenBasicError
from spokenbasic.resources import GRAMMARS
from spokenbasic.session.dialogue.debugging.explaining import entry_for, glossary, lines_of
from spokenbasic.session.events import Explanation
from tests.session.scripted import User

ENTRIES = {entry.topic: entry for entry in glossary().values()}


def has_an_entry(topic):
    try:
        return bool(entry_for(topic))
    except SpokenBasicError:
        return False


def test_every_word_of_the_language_and_every_topic_of_the_grammar_has_an_entry():
    written = re.findall(r"/([A-Z][^/]*)/", (GRAMMARS / "en" / "topics.lark").read_text())
    topics = {each.replace("\\", "") for each in written} - {"HELP "}
    words = {*KEYWORDS, *UNRESERVED_KEYWORDS, *ALL_FUNCTIONS, *COMMANDS, *topics}
    assert sorted(word for word in words if not has_an_entry(word)) == []


@pytest.mark.parametrize("is_numbered", [True, False])
@pytest.mark.parametrize("topic", [topic for topic, entry in ENTRIES.items() if entry.example])
def test_each_example_runs(topic, is_numbered, folder):
    (folder / "NOTES").write_text("HELLO\n")
    lines, _ = lines_of(ENTRIES[topic], is_numbered)
    warnings = io.StringIO()
    interpreter = Interpreter(
        Program.from_text("\n".join(lines)),
        stdin=io.StringIO("7\n"),
        stdout=io.StringIO(),
        stderr=warnings,
        read_key=lambda request: "K",
        show_graphics=lambda picture: None,
        play_sound=lambda notes: None,
        waits_for_sound=False,
    )
    assert interpreter.run().status in (Status.ENDED, Status.STOPPED) and not warnings.getvalue()


def test_each_example_can_be_said():
    user = User()
    user.type("START", *(f"HELP {topic}" for topic in ENTRIES))
    examples = [each for event in user.events if isinstance(event, Explanation) for each in event.example]
    assert len(examples) > 150 and [each.text for each in examples if not each.words] == []


def test_an_answer_has_an_example_and_the_words_that_say_it():
    shown = User().type("help go sub")
    assert "RETURN comes back" in shown and re.search(r"10 GOSUB 30 +say: ten go sub thirty", shown)


def test_a_misspelt_word_gets_a_suggestion():
    assert "Did you mean GOSUB?" in User().type("HELP GOSBU")


def test_a_lost_data_file_is_brought_back(folder):
    (folder / "a.txt").write_text("kept\n")
    user = User()
    user.type('KILL "a.txt"')
    assert "Brought back a.txt" in user.type("RECOVER") and (folder / "a.txt").read_text() == "kept\n"
