import random
from itertools import islice
from pathlib import Path

import pytest

from spokenbasic.grammar.sampling import Sampler
from spokenbasic.language import Context
from spokenbasic.language.script import Scriptwriter, Spelling, script_for
from spokenbasic.language.situation import Situation
from tests.cli.commands import spokenbasic
from tests.recognizer.ideal import parsed, task

EXAMPLES = sorted((Path(__file__).parents[2] / "examples" / "programs").glob("*.bas"))


def test_each_line_gets_its_plainest_words(tmp_path):
    (tmp_path / "a.bas").write_text('10 let highscore = 0\n20 PRINT "HI, ZYXQ!";N$\n120 IF X<=3.5 THEN 10\n')
    done = spokenbasic("script", tmp_path / "a.bas")
    assert done.stderr == ""
    assert done.stdout.splitlines() == [
        "ten let high score equals zero",
        "twenty print quote hi comma spell z y x q exclamation mark unquote semicolon n dollar",
        "one twenty if x less than or equal to three point five then ten",
    ]


def test_a_line_that_cannot_be_said_is_named_and_the_rest_are_printed(tmp_path):
    (tmp_path / "a.bas").write_text('10 PRINT "~"\n20 END\n')
    done = spokenbasic("script", tmp_path / "a.bas", status=1)
    assert done.stdout == "twenty end\n"
    assert 'a.bas: this line cannot be said: 10 PRINT "~"' in done.stderr


def test_a_faulty_file_gets_the_causes(tmp_path):
    (tmp_path / "a.bas").write_bytes("10 END\n10 STOP\n20 PRINT (\n30 REM É\n".encode("cp437"))
    errors = spokenbasic("script", tmp_path / "a.bas", "--encoding", "cp437", status=1).stderr
    assert "used twice" in errors and "20 PRINT (\n" in errors and "^" in errors and "REM É" in errors


@pytest.mark.parametrize("line", ['10 PRINT "[Y/N]"', "10 IF M<1E-03 THEN 10"])
def test_forms_from_old_listings_can_be_said(line):
    assert script_for(line, Situation(task("en"), Context()))


@pytest.mark.parametrize(
    "line",
    [
        '10 PRINT "REPORT:  ";',
        '10 Z$="    "',
        "10 REM MAY 16,1978 . . .",
        "10 S=M*V/(Z*K*(W+SQR(W*W+V/(Z+A(B(1),INT(C*(2+D)))))))+.05:GOSUB 420",
    ],
)
def test_a_line_whose_plainest_words_mislead_or_lie_deep_gets_words_that_give_it(line):
    words = script_for(line, Situation(task("en"), Context()))
    assert Spelling.of(parsed(words)) == Spelling.of(line)


def test_a_speaker_s_taste_chooses_the_words_and_no_script_comes_twice():
    def pilot(branch, arc):
        return branch.cost + (len(arc.word) == 1)

    scripts = list(islice(Scriptwriter(task("en")).scripts(Spelling.of("10 PRINT B"), pilot), 5))
    assert [said.word for said in scripts[0]] == ["ten", "print", "bravo"]
    assert len(set(scripts)) == len(scripts) > 1


def test_japanese(tmp_path):
    (tmp_path / "a.bas").write_text("10 PRINT X\n")
    assert spokenbasic("script", "--lang", "ja", tmp_path / "a.bas").stdout == "イチ ゼロ プリント エックス\n"


@pytest.mark.parametrize("program", EXAMPLES, ids=lambda path: path.name)
def test_the_examples_can_be_said(program):
    done = spokenbasic("script", program)
    assert done.stderr == ""


def test_what_has_been_said_can_be_scripted():
    sampler, situation = Sampler(task("en").network, random.Random(3)), Situation(task("en"), Context())
    lines = [
        line
        for _ in range(50)
        if (line := parsed("ten " + " ".join(sampler.sentence("statement", 10).words)))
    ]
    scripts = [(script_for(line, situation), line) for line in lines]
    assert sum(words is not None for words, _ in scripts) >= 0.95 * len(lines) > 35
    assert all(Spelling.of(parsed(words)) == Spelling.of(line) for words, line in scripts if words)
