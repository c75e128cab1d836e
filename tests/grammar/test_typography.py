"""Grammars that have been through a word processor or a web page."""

import pytest

from spokenbasic.grammar.network import GrammarError
from spokenbasic.grammar.source import read_grammar

PLAIN = 'start: "don\'t" ("go" | "the café")  // it\'s "plain"\n'


def read(tmp_path, text):
    (tmp_path / "g.lark").write_text(text, encoding="utf-8")
    return read_grammar(tmp_path / "g.lark", ("start",)).rules


@pytest.mark.parametrize(
    "text",
    [
        "start: “don’t” (“go” | “the café”)  // it’s “plain”\n",
        "start: 'don't' ('go'|'the café')  // it's\n",
        "start: ‘don’t’ (‘go’ | ‘the café’)\n",
        "start: \"don't” („go“ | «the café»)\n",
        PLAIN.replace(" ", "\u00a0"),
        PLAIN.replace("é", "e\u0301"),
        "start：\u3000「don't」\u200b（「go」｜「the café」）\n",
    ],
)
def test_other_quotes_and_spaces_give_the_same_grammar(tmp_path, text):
    assert read(tmp_path, text) == read(tmp_path, PLAIN)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("b: “go", "the quote “ is not closed"),
        ('b: "go', 'the quote " is not closed'),
        ('b: "go" → "on"', r"unexpected '→' \(rightwards arrow\)"),
        ("b: はい", "spoken words go in quotes"),
    ],
)
def test_what_still_cannot_be_read_is_named(tmp_path, line, cause):
    with pytest.raises(GrammarError, match=f"g.lark:2: .*{cause}"):
        read(tmp_path, f"start: “a” b\n{line}\n")
