"""The strings that a program will compare a reply or a key with, so that "y" is heard as Y and not as WHY."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from spokenbasic.basic import Program, Token, TokenKind, tokenize, tokenize_row
from spokenbasic.editor.listed import listed

_KEY_FUNCTIONS = frozenset({"INKEY$", "INPUT$"})
_STATEMENT_ENDS = frozenset({":", "THEN", "ELSE", "GOTO"})
_CONDITIONS = ("IF", "WHILE", "ELSEIF", "DO", "LOOP")
_CONNECTIVES = frozenset({"AND", "OR", "XOR"})
_MOST_EXPECTED = 60
_LONGEST_EXPECTED = 40
_STRING = re.compile(r'"([^"]*)"')
_TEXT_WORK = re.compile(r"LEFT\$|MID\$|RIGHT\$|LEN\(|VAL\(|\+|^(?:LET)?\w+\$\(")
_HAS_STRINGS = re.compile(r"\$|DATA", re.IGNORECASE)

Statement = Sequence[Token]


def expected_replies(program: Program, prompt: str, variables: Mapping[str, float | str]) -> tuple[str, ...]:
    """For the INPUT with this prompt. Those that share a prompt, or have none, share their expectations."""
    statements = _statements(program)
    return _compared(_names_asked_for(prompt, statements), statements, variables)


def words_of_a_choice(program: Program, prompt: str) -> frozenset[str] | None:
    """The words of the program's strings. None if it prints, keeps or takes apart this INPUT's reply."""
    statements = _statements(program)
    sources = _with_copies(_names_asked_for(prompt, statements), statements)
    if any(sources.intersection(_string_names(each)) and _uses_text(each, sources) for each in statements):
        return None
    strings = " ".join(text for line in program.lines for text in _STRING.findall(line.text.upper()))
    # A prompt may mark the letter to type: "(H)IGHER".
    return frozenset(re.findall("[A-Z]+", re.sub(r"(?<![A-Z])[(\[]?([A-Z])[)\]](?=[A-Z])", r"\1", strings)))


def _uses_text(statement: Statement, sources: set[str]) -> bool:
    if "INPUT" in (token.text for token in statement[:2]):
        return False
    # A first letter, or the same in capitals, is still only the choice.
    texts = [token.text for token in statement]
    code = re.sub(r"LEFT\$\(\w+\$,1\)|[UL]CASE\$", "", "".join(text for text in texts if text[0] != '"'))
    searches = any(
        texts[at : at + 2] == ["INSTR", "("] and name in sources for at, name in enumerate(texts[2:])
    )
    return searches or texts[0] not in (*_CONDITIONS, "LET", *sources) or bool(_TEXT_WORK.search(code))


def _names_asked_for(prompt: str, statements: Sequence[Statement]) -> set[str]:
    inputs = [each for each in statements if "INPUT" in (token.text for token in each[:2])]
    asking = [each for each in inputs if _prompt_of(each).rstrip("? ") == prompt.rstrip("? ")]
    return {name for each in asking for name in _string_names(each)}


def expected_keys(program: Program, variables: Mapping[str, float | str]) -> tuple[str, ...]:
    return _compared(set(_KEY_FUNCTIONS), _statements(program), variables)


def _with_copies(names: set[str], statements: Sequence[Statement]) -> set[str]:
    """B$=LEFT$(A$,1) makes B$ the reply too."""
    sources = set(names)
    for statement in statements:
        target, *others = _string_names(statement) or [""]
        if statement[0].text in ("LET", target) and sources.intersection(others):
            sources.add(target)
    return sources


def _compared(
    names: set[str], statements: Sequence[Statement], variables: Mapping[str, float | str]
) -> tuple[str, ...]:
    sources = _with_copies(names, statements)
    found: dict[str, str] = {}
    for test in (test for statement in statements for test in _tests(statement)):
        if sources.intersection(_string_names(test)):
            for text in _strings_in(test, sources, statements, variables):
                found.setdefault(text.upper(), text)
    return tuple(text for text in found.values() if 0 < len(text.strip()) <= _LONGEST_EXPECTED)[
        :_MOST_EXPECTED
    ]


def _strings_in(
    test: Statement, sources: set[str], statements: Sequence[Statement], variables: Mapping[str, float | str]
) -> Iterator[str]:
    for place, token in enumerate(test):
        if token.kind is TokenKind.STRING:
            # INSTR("NSEW",A$) looks for any of its letters.
            is_alphabet = place > 1 and test[place - 2].text == "INSTR" and " " not in token.text
            yield from token.text.strip('"') if is_alphabet else [token.text.strip('"')]
        elif token.kind is TokenKind.NAME and token.text.endswith("$") and token.text not in sources:
            if place + 1 < len(test) and test[place + 1].text == "(":
                yield from _data(statements)
            else:
                yield str(variables.get(token.text, ""))


def _data(statements: Sequence[Statement]) -> Iterator[str]:
    items = (token for each in statements if each[0].text == "DATA" for token in each[1:])
    return (item.text.strip('"') for item in items if any(map(str.isalpha, item.text)))


def _tests(statement: Statement) -> list[Statement]:
    if statement[0].text in _CONDITIONS:
        return _split(statement[1:], _CONNECTIVES)
    return [statement] if any(token.text == "INSTR" for token in statement) else []


def _prompt_of(statement: Statement) -> str:
    return next((token.text.strip('"') for token in statement if token.kind is TokenKind.STRING), "")


def _string_names(tokens: Statement) -> list[str]:
    names = (token.text for token in tokens if token.kind is TokenKind.NAME or token.text in _KEY_FUNCTIONS)
    return [name for name in names if name.endswith("$")]


@lru_cache(maxsize=1)
def _statements(program: Program) -> list[Statement]:
    if not program.is_numbered:
        rows = (tokenize_row(line.text) for line in program.lines)
        return list(_cases_as_tests(each for row in rows for each in _split(row, _STATEMENT_ENDS)))
    lines = (line for line in program.lines if _HAS_STRINGS.search(line.text))
    return [each for line in lines for each in _split(tokenize(listed(line))[1:], _STATEMENT_ENDS)]


def _cases_as_tests(statements: Iterable[Statement]) -> Iterator[Statement]:
    """CASE "Y" compares a string with what its SELECT CASE names."""
    selectors: list[Statement] = []
    for statement in statements:
        words = [token.text for token in statement[:2]]
        if words[0] == "SELECT":
            selectors.append(statement[2:])
        elif words == ["END", "SELECT"]:
            del selectors[-1:]
        elif words[0] == "CASE" and selectors:
            yield [statement[0]._replace(text="IF"), *selectors[-1], *statement[1:]]
        else:
            yield statement


def _split(tokens: Statement, marks: frozenset[str]) -> list[Statement]:
    cuts = [place for place, token in enumerate(tokens) if token.text in marks]
    parts = (tokens[start + 1 : end] for start, end in zip([-1, *cuts], [*cuts, len(tokens)], strict=True))
    return [part for part in parts if part]
