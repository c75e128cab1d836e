"""Edits and commands in a speaker's own words, with the shipped weights."""

import math
from random import Random

import pytest

from spokenbasic.editor.changes import changes_lines, changes_of
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.instructions import parse_instruction
from spokenbasic.intents.writing import text_of
from spokenbasic.language.requests import Document, requests_in
from spokenbasic.language.requests.weights import WEIGHTS_FILE, read_weights
from spokenbasic.training.ranker.wordings import plain_reader

PROGRAM = ["10 INPUT COST", "20 FOR I=1 TO 8 STEP 2", "30 NEXT I", '40 PRINT COST+5,"HELLO WORLD"']


@pytest.fixture(scope="module")
def read():
    return plain_reader()


def document_of(lines):
    numbered = {int(line.split()[0]): line for line in lines}
    return Document(numbered, list(numbered)[-1] if lines else None, ("hangman",))


def best(said, document, read):
    requests = requests_in(tuple(said.split()), document, read)
    assert requests.found[0].cost < min(requests.talk_cost, requests.dictation_cost)
    return requests.found[0].intent


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("make the five a six", "CHANGE 5 TO 6"),
        ("i meant minus not plus", "CHANGE + TO -"),
        ("take out the word world", "REMOVE WORLD"),
        ("put a comma after hello", "INSERT , AFTER HELLO"),
        ("add a semicolon", "APPEND ;"),
        ("change the eight to a nine", "CHANGE 8 TO 9 IN 20"),
        ("in line twenty make the step three", "CHANGE 2 TO 3 IN 20"),
        ("change whirled to friend", "CHANGE WORLD TO FRIEND"),
        ("rename cost to price", "RENAME COST TO PRICE"),
        ("change world to lower case", 'REWRITE 40 PRINT COST+5,"HELLO world"'),
        ("capitalize hello", 'REWRITE 40 PRINT COST+5,"Hello WORLD"'),
        ("delete everything between line ten and line thirty", "DELETE 20"),
        ("delete lines ten to thirty", "DELETE 10-30"),
        ("could you take line thirty out", "DELETE 30"),
        ("swap lines ten and twenty", "SWAP 10 AND 20"),
        ("join lines twenty and thirty", "JOIN 20-30"),
        ("move lines twenty to thirty to one hundred", "MOVE 20-30 TO 100"),
        ("copy line ten to fifty", "COPY 10 TO 50"),
        ("could we run it now", "RUN"),
        ("show me lines twenty to forty", "LIST 20-40"),
        ("get me the hangman one", 'LOAD "hangman"'),
        ("save it as prices please", 'SAVE "PRICES"'),
    ],
)
def test_a_request_is_the_plainest_command_that_does_it(said, text, read):
    assert best(said, document_of(PROGRAM), read) == parse_instruction(text)


@pytest.mark.parametrize(
    ("line", "said", "result"),
    [
        ("10 N=20", "make it a hundred", "10 N=100"),
        ("10 IF X THEN GOTO 30", "no go to fifty", "10 IF X THEN GOTO 50"),
        ('10 PRINT "YOU LOST"', "it should say game over", '10 PRINT "GAME OVER"'),
        ('10 PRINT "HELLO"', "change the second l to w", '10 PRINT "HELWO"'),
        ("10 REM ADD UP THE MARKS", "delete the last two words", "10 REM ADD UP"),
        ("10 PRINT TOTAL;N;M", "delete everything after total", "10 PRINT TOTAL"),
        ("10 FOR I=1 TO 9 STEP 2", "set the step to five", "10 FOR I=1 TO 9 STEP 5"),
        ("10 FOR I=1 TO 9", "it should start at zero", "10 FOR I=0 TO 9"),
        ("10 X=1:GOSUB 90", "change the number after go sub to forty", "10 X=1:GOSUB 40"),
        ("10 INPUT X,Y", "add z to the list", "10 INPUT X,Y,Z"),
        ("10 INPUT A,B,C", "remove the c", "10 INPUT A,B"),
        ('10 PRINT "GAMEOVER"', "put a space between game and over", '10 PRINT "GAME OVER"'),
        ("10 X=(A+B)", "lose the brackets", "10 X=A+B"),
        ("10 X=7", "make the seven negative", "10 X=-7"),
        ("10 PRINT X", "comment it out", "10 REM PRINT X"),
        ("10 PRINT X+Y", "change x to a and y to b", "10 PRINT A+B"),
        ('10 PRINT "A NIGHT"', "knight with a k", '10 PRINT "A KNIGHT"'),
        ('10 PRINT "YOU LOOSE"', "lose only has one o", '10 PRINT "YOU LOSE"'),
        ('10 PRINT "TURN WRITE"', "it goes r i g h t", '10 PRINT "TURN RIGHT"'),
        ('10 PRINT "GAME OVER"', "make that lower case", '10 PRINT "game over"'),
        ('10 IF K$="Y" THEN END', "small y", '10 IF K$="y" THEN END'),
    ],
)
def test_the_free_wordings_of_the_manual(line, said, result, read):
    document = document_of([line])
    assert changes_of(best(said, document, read), document)[0] == {10: result}


@pytest.mark.parametrize(
    "said", ["is it time for lunch yet", "delete line seventy", "in line ninety change five to six"]
)
def test_talk_and_requests_that_do_not_fit_are_unlikely_to_change_anything(said, read):
    requests = requests_in(tuple(said.split()), document_of(PROGRAM), read)
    assert sum(math.exp(-each.cost) for each in requests.found if changes_lines(each.intent)) < 0.5


@pytest.mark.parametrize("said", ["fifty print cost times two", "ten input price"])
def test_a_dictated_line_is_left_to_the_grammar(said, read):
    assert requests_in(tuple(said.split()), document_of(PROGRAM), read).dictation_cost < 0.2


@pytest.mark.parametrize("words", [(), ("um",), ("delete", "line", "ten") * 34])
def test_no_words_or_too_many_ask_for_nothing(words, read):
    assert requests_in(words, document_of(PROGRAM), read).found == ()


def test_any_words_give_distinct_valid_requests_of_one_distribution(read):
    random = Random(1)
    words = """change delete put swap join move split line ten twenty forty five million to after the last
    word hello cost plus comma quote space brackets capital l everywhere save find spell it's é"""
    for _ in range(150):
        document = document_of(random.choice([PROGRAM, PROGRAM, [], ["10 REM", '20 PRINT "', "30 )"]]))
        requests = requests_in(tuple(random.choices(words.split(), k=random.randint(1, 9))), document, read)
        costs = [each.cost for each in requests.found]
        assert costs == sorted(costs) and len(costs) <= 5
        assert sum(math.exp(-cost) for cost in (*costs, requests.talk_cost, requests.dictation_cost)) < 1.001
        texts = [text_of(each.intent) for each in requests.found]
        edits = [each.intent for each in requests.found if changes_lines(each.intent)]
        changes = [
            changes_of(each, document) for each in edits if not text_of(each).startswith(("NEW", "RENUM"))
        ]
        assert all(changes), texts
        assert len({str(each[0]) for each in changes}) == len(changes), texts


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: data.index(b"\n", 5000) + 1],
        lambda data: data.replace(b"version\t1", b"version\t9"),
        lambda data: data.replace(b" 0.1", b" x.1", 1),
        lambda data: b"\xff\x00" + data,
    ],
)
def test_damaged_weights_are_named_in_one_line(damage, tmp_path):
    path = tmp_path / "weights.tsv"
    path.write_bytes(damage(WEIGHTS_FILE.read_bytes()))
    with pytest.raises(SpokenBasicError, match=r"\A[^\n]*weights\.tsv is damaged[^\n]*\Z"):
        read_weights(path)
