"""An intent's typed form reads back as itself, and its foreseen changes are those that it makes."""

from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.editor.changes import changes_of
from spokenbasic.editor.document import Document
from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine, parse_instruction
from spokenbasic.intents.steering import Piece
from spokenbasic.intents.typed_forms import PHRASES
from spokenbasic.intents.writing import text_of
from tests.session.scripted import User

LINES = {
    10: "10 X=1:TOTAL=0",
    11: "11 REM ADD THEM",
    20: "20 TOTAL=TOTAL+X*X",
    30: "30 IF X<5 THEN 20",
    40: '40 PRINT X;"Bad luck"',
}
numbers = st.sampled_from([*LINES, 25, 100])
lines = st.none() | numbers
names = st.sampled_from(["X", "Y", "TOTAL", "LOCK"])
pieces = st.builds(Piece, names | st.sampled_from(["5", "+1", "*X", ";", "LUCK", '"HI"', " "]))
words = pieces.filter(lambda piece: piece.text != " ")
whole_lines = st.sampled_from(['20 PRINT "Hi  there"', "30", "25 END", "40 PRINT (", "11 REM ADD THEM"])
edits = st.one_of(
    st.builds(steering.Change, words, pieces, lines),
    st.builds(steering.Change, words, words, st.none(), st.just(True)),
    st.builds(steering.Insert, pieces, st.booleans(), words.filter(lambda each: each.text != "5"), lines),
    st.builds(steering.Append, pieces, lines),
    st.builds(steering.Remove, pieces, lines),
    st.builds(steering.Spell, names),
    st.builds(steering.Rename, names, names),
    st.builds(steering.InsertLine, st.booleans(), numbers, st.sampled_from(["GOTO 11", "PRINT ("])),
    st.builds(steering.Rewrite, st.lists(whole_lines, min_size=1, max_size=3).map(tuple)),
    st.builds(steering.SplitLine, numbers, st.integers(1, 2), lines),
    *(st.builds(each, numbers, numbers) for each in (steering.MoveLine, steering.CopyLine)),
    *(st.builds(each, numbers, numbers) for each in (steering.SwapLines, steering.JoinLines)),
    *(st.builds(each, numbers, numbers, numbers) for each in (steering.MoveLines, steering.CopyLines)),
    st.builds(BasicLine, whole_lines | st.sampled_from(["DELETE 11-30", "DELETE 25", "RENUMBER", "NEW"])),
)
commands = st.one_of(
    st.sampled_from(list(PHRASES)),
    *(st.builds(each, st.none() | st.just("My game")) for each in (steering.Save, steering.Load)),
    *(st.builds(each, numbers) for each in (steering.Undo, steering.Redo, steering.Choose, steering.Edit)),
    st.builds(steering.Say, lines),
    st.builds(steering.Find, words),
    st.builds(steering.Press, names),
)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)


@seeded
@given(edits | commands)
def test_an_intent_reads_back_from_its_text(intent):
    assert parse_instruction(text_of(intent)) == intent


@seeded
@given(edits)
def test_the_first_foreseen_change_is_the_one_made(edit):
    user = User()
    user.type(*LINES.values())
    shown = user.say(text_of(edit))
    while "?" in shown:
        shown = user.type("YES")
    foreseen = changes_of(edit, Document(LINES, 40))
    after = {**LINES, **(foreseen[0] if foreseen else {})}
    assert user.listing == [after[number] for number in sorted(after) if after[number]]


def test_each_place_is_a_change_of_its_own():
    found = changes_of(parse_instruction("CHANGE X TO Y"), Document(LINES, 20))
    assert found == [{20: "20 TOTAL=TOTAL+X*Y"}, {20: "20 TOTAL=TOTAL+Y*X"}]


def test_a_command_that_only_looks_changes_nothing():
    assert changes_of(BasicLine("LIST 10"), Document(LINES, 20)) == []
