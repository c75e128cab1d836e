"""Reads a Lark file into one regular expression over words and rules for each rule."""

import ast
import re
import unicodedata
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, Literal

from lark import Token, Tree
from lark.exceptions import LarkError

from spokenbasic.grammar.files import grammar_text
from spokenbasic.grammar.loading import MAX_WORDS, PAST_THE_LIMIT, load_grammar
from spokenbasic.grammar.network import SLOTS, GrammarError
from spokenbasic.grammar.typography import straightened, why_unexpected

MAX_GRAMMAR_CHARACTERS = 1_000_000
MAX_REPEATS = 100
_WRITES_TEXT = "WRITTEN"
_SILENT_PUNCTUATION = ',.;:!?"、。'


@dataclass(frozen=True, order=True)
class Symbol:
    kind: Literal["word", "call", "write"]
    text: str
    size: ClassVar[int] = 1


@dataclass(frozen=True)
class Group:
    kind: Literal["sequence", "choice", "repeat"]
    """A repeat is its parts in sequence, once or more."""
    parts: tuple["Symbol | Group", ...]

    @cached_property
    def size(self) -> int:
        """Its symbols when written out. Parts are shared, so this can be vast for a small file."""
        return sum(part.size for part in self.parts) or 1


Pattern = Symbol | Group
NOTHING = Group("sequence", ())


def optional(pattern: Pattern) -> Pattern:
    return Group("choice", (pattern, NOTHING))


@dataclass(frozen=True)
class Rule:
    pattern: Pattern
    cost: float
    line: int | None


@dataclass
class GrammarSource:
    """The rules that can be reached from the start rules."""

    path: Path
    rules: dict[str, Rule] = field(default_factory=dict)
    word_lines: dict[str, int] = field(default_factory=dict)
    writes_text: bool = False


def read_grammar(path: Path, starts: tuple[str, ...]) -> GrammarSource:
    text = unicodedata.normalize("NFC", grammar_text(path))
    if len(text) > MAX_GRAMMAR_CHARACTERS:
        raise GrammarError(path, None, f"a grammar may have at most {MAX_GRAMMAR_CHARACTERS:,} characters")
    try:
        try:
            reader = _Reader(path, text)
        except LarkError:
            # Only now, since a curly quote may also stand inside a string.
            reader = _Reader(path, text := straightened(text))
        return reader.read(starts)
    except (LarkError, OSError) as error:
        cause = " ".join(str(error).strip().split("\n")[0].split())
        if found := re.match(r"Unexpected token Token\('(\w+)', (.+)\) at line", cause):
            cause = (
                "the line ends too soon: is a bracket unclosed?"
                if found[1] == "_NL"
                else f"unexpected {found[2]}"
            )
        elif found := re.match(r"Unexpected input at line (\d+) column (\d+)", cause):
            lines = text.split("\n")[int(found[1]) - 1 :]
            if lines and (character := lines[0][int(found[2]) - 1 :][:1]):
                cause = why_unexpected(character)
        raise GrammarError(path, _blamed_line(text, error), cause) from error
    except RecursionError as error:
        raise GrammarError(path, None, "its brackets or templates nest too deeply") from error


def _blamed_line(text: str, error: Exception) -> int | None:
    """Lark gives a line for syntax errors, and only a name for the others."""
    if found := re.search(r"line (\d+)", str(error)):
        return int(found[1])
    named = re.search(r"'([^']+)'", str(error))
    if named is None:
        return None
    lines = _lines_naming(text, Path(named[1]).stem)
    return (lines[-1] if "more than once" in str(error) else lines[0]) if lines else None


def _lines_naming(text: str, name: str) -> list[int]:
    use = re.compile(rf'(?<![\w"]){re.escape(name)}(?![\w"])')
    return [number for number, line in enumerate(text.split("\n"), 1) if use.search(line.split("//")[0])]


class _TooManyWords(Exception):
    """The grammar passes `MAX_WORDS`."""


class _Reader:
    def __init__(self, path: Path, text: str) -> None:
        grammar = load_grammar(text, str(path))
        self._text = text
        self._trees: dict[str, Any] = {str(name): tree for name, (tree, _) in grammar.term_defs}
        self._declared = {name for name, tree in self._trees.items() if tree is None}
        self._definitions = {
            str(name): (name, params, options) for name, params, _, options in grammar.rule_defs
        }
        self._trees |= {str(name): tree for name, _, tree, _ in grammar.rule_defs}
        self._source = GrammarSource(path, writes_text=_WRITES_TEXT in self._declared)
        self._wanted: list[str] = []
        self._read: dict[tuple[int, ...], Pattern] = {}
        self._words_left = MAX_WORDS

    def read(self, starts: tuple[str, ...]) -> GrammarSource:
        for start in starts:
            if start not in self._definitions:
                raise GrammarError(self._source.path, 1, f"there is no rule named '{start}'")
        self._wanted += starts
        while self._wanted:
            name = self._wanted.pop()
            if name not in self._source.rules:
                token, _, options = self._definitions[name]
                cost = max(0, -(options.priority or 0))
                line = getattr(token, "line", None) or self._line_of(name)
                try:
                    pattern = self._pattern(self._trees[name], {})
                except _TooManyWords:
                    raise GrammarError(self._source.path, line, f"rule '{name}' {PAST_THE_LIMIT}") from None
                self._words_left -= pattern.size
                self._source.rules[name] = Rule(pattern, cost, line)
        return self._source

    def _line_of(self, name: str) -> int | None:
        return next(iter(_lines_naming(self._text, name)), None)

    def _pattern(self, node: Any, arguments: dict[str, Pattern]) -> Pattern:
        """Lark puts a terminal's one tree wherever it is named, so a tree is read once for its arguments."""
        is_literal = isinstance(node, Tree) and node.data == "literal"
        key = (id(node), *(() if is_literal else map(id, arguments.values())))
        if key not in self._read:
            self._read[key] = self._new_pattern(node, arguments)
        if self._read[key].size > self._words_left:
            raise _TooManyWords
        return self._read[key]

    def _new_pattern(self, node: Any, arguments: dict[str, Pattern]) -> Pattern:
        if not isinstance(node, Tree):
            return arguments.get(node.name) or self._reference(str(node.name))
        children: list[Any] = node.children
        match node.data:
            case "expansions":
                return Group("choice", tuple(self._pattern(child, arguments) for child in children))
            case "expansion":
                return Group("sequence", tuple(self._pattern(child, arguments) for child in children))
            case "maybe":
                return optional(self._pattern(children[0], arguments))
            case "expr":
                return self._repeated(self._pattern(children[0], arguments), *children[1:])
            case "literal":
                return self._literal(children[0])
            case "range":
                first, last = (ord(ast.literal_eval(end)) for end in children)
                if len(letters := range(first, last + 1)) > self._words_left:
                    raise _TooManyWords
                return Group("choice", tuple(self._words(chr(code), children[0].line) for code in letters))
            case "template_usage":
                name = str(children[0].name)
                values = (self._pattern(child, arguments) for child in children[1:])
                bound = dict(zip(self._definitions[name][1], values, strict=True))
                return self._pattern(self._trees[name], bound)
        return self._pattern(children[0], arguments)

    def _reference(self, name: str) -> Pattern:
        if name in self._declared:
            if name not in SLOTS:
                cause = f"'{name}' is declared, but the open slots are {', '.join(sorted(SLOTS))}"
                raise GrammarError(self._source.path, self._line_of(name), cause)
            return Symbol("word", name)
        if name not in self._definitions:
            try:
                return self._pattern(self._trees[name], {})
            except GrammarError as error:
                # An imported terminal's own line numbers belong to another file.
                cause = f"the terminal '{name}' is not made of spoken words in quotes"
                raise GrammarError(self._source.path, self._line_of(name), cause) from error
        self._wanted.append(name)
        return Symbol("call", name)

    def _repeated(self, pattern: Pattern, operator: Token, *counts: Token) -> Pattern:
        if operator == "?":
            return optional(pattern)
        if operator == "~":
            least, most = int(counts[0]), int(counts[-1])
            if not 0 <= least <= most <= MAX_REPEATS:
                cause = f"a repeat count must rise and lie between 0 and {MAX_REPEATS}"
                raise GrammarError(self._source.path, operator.line, cause)
            return Group("sequence", (pattern,) * least + (optional(pattern),) * (most - least))
        repeat = Group("repeat", (pattern,))
        return repeat if operator == "+" else optional(repeat)

    def _literal(self, token: Token) -> Pattern:
        body = token[1 : token.rindex(token[0])]
        unescaped = re.sub(r"\\(.)", r"\1", body)
        if token.type == "STRING":
            return self._words(unescaped, token.line)
        if not self._source.writes_text:
            cause = f"the regular expression {token} cannot be spoken; put words in double quotes"
            raise GrammarError(self._source.path, token.line, cause)
        return Symbol("write", "\n" if body == r"\n" else unescaped)

    def _words(self, phrase: str, line: int | None) -> Pattern:
        stripped = (word.strip(_SILENT_PUNCTUATION) for word in phrase.lower().replace("’", "'").split())
        words = [word for word in stripped if word]
        for word in words:
            self._source.word_lines.setdefault(word, line or 0)
        return Group("sequence", tuple(Symbol("word", word) for word in words))
