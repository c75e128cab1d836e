import itertools
import random

import lark
import pytest

from spokenbasic.grammar.compiler import compile_grammar
from spokenbasic.grammar.network import GrammarError
from spokenbasic.grammar.prediction import Predictor


@pytest.fixture
def predictor(tmp_path):
    def build(text, encoding="utf-8"):
        path = tmp_path / "orders.lark"
        path.write_bytes(text.encode(encoding))
        return Predictor(compile_grammar(path))

    return build


def accepts(predictor, sentence):
    return predictor.text_of(sentence.split()) is not None


def test_brackets_must_balance(predictor):
    nested = predictor('start: "x" | "open" start "close"')
    assert accepts(nested, "open open x close close")
    assert not accepts(nested, "open open x close")
    assert not accepts(nested, "open x close close")


def test_says_what_can_come_next(predictor):
    orders = predictor('start: "turn" ("on" | "off") [room]\nroom: "the hall" | "upstairs"')
    positions = [parse.position for parse in orders.follow(["turn", "on"])]
    assert set(orders.next_words(positions)) == {"the", "upstairs"}


def test_direct_left_recursion_is_a_repetition(predictor):
    sums = predictor('start: start "plus" item | item\nitem: "one" | "two"')
    assert accepts(sums, "one plus two plus one")
    assert not accepts(sums, "plus one")


def test_terminals_templates_aliases_and_counts(predictor):
    text = """
        ?start: twice{COLOUR} -> pair
              | "beep"~2..3
        twice{x}: x "and" x
        COLOUR: "Red" | "light blue"i
        %import common.WS
        %ignore WS
    """
    colours = predictor("\n".join(line.strip() for line in text.splitlines()))
    assert accepts(colours, "red and light blue")
    assert [accepts(colours, " ".join(["beep"] * n)) for n in (1, 2, 3, 4)] == [False, True, True, False]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows(predictor, encoding):
    assert accepts(predictor('start: "Café" size\r\nsize: "small"\r\n', encoding), "café small")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('start: "y" | b "x"\nb: start "z"', 1, "indirect left recursion"),
        ('start: "x" a\n\na: "y" a', 3, "can never end"),
        ('start: "x"\n  | drink', 2, "drink"),
        ('start: "x"\nother: ("y"', 2, "unclosed"),
        ('start: a\na: "x"\na: "y"', 3, "more than once"),
        ('start: "x" digits\ndigits: /[0-9]+/', 2, "cannot be spoken"),
        ('%import common.WS\nstart: "x" WS', 1, "not made of spoken words"),
        ("%declare THING\nstart: THING", 1, "open slots are EXPECTED, NAME, WORD"),
        ('order: "x"', 1, "no rule named 'start'"),
        ("", 1, "no rule named 'start'"),
        ('start: "x"~1000000', 1, "repeat count"),
        ("start: ", 1, "no spoken words"),
    ],
)
def test_a_fault_is_named_with_file_and_line(predictor, text, line, cause):
    with pytest.raises(GrammarError) as caught:
        predictor(text)
    assert cause in str(caught.value)
    assert f"orders.lark:{line}:" in str(caught.value)


def random_pattern(rng, depth):
    if depth == 0 or rng.random() < 0.25:
        return rng.choice(['"a"', '"b"', '"c"', '"a" inner'])
    left, right = random_pattern(rng, depth - 1), random_pattern(rng, depth - 1)
    return rng.choice([f"{left} {right}", f"({left} | {right})", f"[{left}] {right}", f"({left})+"])


@pytest.mark.parametrize("seed", range(12))
def test_accepts_just_what_lark_accepts(predictor, seed):
    rng = random.Random(seed)
    text = f'start: {random_pattern(rng, 3)}\ninner: "b" | inner "c" | {random_pattern(rng, 1)}\n'
    ours, theirs = predictor(text), lark.Lark(text)
    for length in range(1, 5):
        for letters in itertools.product("abc", repeat=length):
            try:
                expected = bool(theirs.parse("".join(letters)))
            except lark.UnexpectedInput:
                expected = False
            assert accepts(ours, " ".join(letters)) == expected, (text, letters)


def test_endlessly_many_empty_rules_are_refused(predictor):
    doubling = "".join(f"r{level}: r{level + 1} r{level + 1}\n" for level in range(30))
    with pytest.raises(GrammarError, match="orders.lark: its rules give over 100,000 ways"):
        predictor(f'start: r0 "go"\n{doubling}r30: ["x"]').follow(["go"])


@pytest.mark.parametrize("fault", ['size: "small" | lrage', 'size: ("small"', 'size: "very" size'])
def test_an_error_in_a_folder_names_its_file_and_line(tmp_path, fault):
    (tmp_path / "drinks.lark").write_text('drink: "tea"\n\n')
    (tmp_path / "orders.lark").write_text("start: drink [size]")
    (tmp_path / "sizes.lark").write_text(f"// Sizes\n{fault}\n")
    with pytest.raises(GrammarError, match=r"sizes\.lark:2: "):
        compile_grammar(tmp_path)


def doubling(line, levels=30):
    return "".join(
        line.replace("#", str(level)).replace("@", str(level + 1)) + "\n" for level in range(levels)
    )


@pytest.mark.parametrize(
    "text",
    [
        f'start: T0\n{doubling("T#: T@ T@")}T30: "turn"',
        f'start: T0\n{doubling("T#: T@ | T@")}T30: "turn"',
        'start: t0{"a"}\n' + doubling("t#{x}: t@{x} t@{x}") + "t30{x}: x",
        'start: t0{"a"}\n' + doubling('t#{x}: t@{x} t@{"b"}') + "t30{x}: x",
        'start: (("a"~100)~100)~100',
        'start: "a".."\\U0010ffff"',
        f"start: r0\n{doubling('r#: (W~100)~100 r@')}r30: W\n" + 'W: "a"',
    ],
    ids=["terminals", "choices", "templates", "arguments", "counts", "range", "many rules"],
)
def test_a_short_file_that_stands_for_a_vast_one_is_refused(predictor, text):
    with pytest.raises(GrammarError, match=r"orders.lark:\d+: .* limit of 250,000 words"):
        predictor(text)


def test_imported_terminals_are_held_to_the_limit_too(predictor, tmp_path):
    (tmp_path / "vast.lark").write_text(f'{doubling("T#: T@ T@")}T30: "turn"')
    with pytest.raises(GrammarError, match="orders.lark.* limit of 250,000 words"):
        predictor("%import .vast.T0\nstart: T0")


def test_a_long_chain_within_the_limit_is_exact(predictor):
    chain = predictor(f'start: T0\n{doubling("T#: T@ T@", 11)}T11: "a"')
    assert [accepts(chain, "a " * count) for count in (2047, 2048, 2049)] == [False, True, False]
