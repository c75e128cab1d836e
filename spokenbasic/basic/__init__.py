"""Parse, list and run BASIC: ECMA-55 with the Microsoft core. docs/basic.md describes the language.

    output = io.StringIO()
    basic = Interpreter('10 INPUT "SIDE";S\\n20 PRINT S*S', stdin=io.StringIO("7"), stdout=output)
    basic.run()
    basic.enter("PRINT S+1")

Running
    Interpreter(source="", *, stdin=None, stdout=None, stderr=None, seed=None, read_reply=None,
                poll=None, dialect=None, echo=False)
        source is text or a Program. The streams default to those of sys; stdout and stderr need only write()
        and flush(). stderr takes the warnings after which a program goes on (division by zero, a bad reply).
        seed fixes RND, also after RANDOMIZE. poll() is called on the running thread after every 10,000
        jumps, so at the same points in every run; it may call interrupt(). dialect is "standard" or
        "microsoft"; without it the program's syntax decides. echo copies replies from stdin to stdout.
    .run(line=None) -> Outcome   RUN.
    .enter(text) -> Outcome      One typed line. A numbered line is checked and stored (a bare number deletes
                                 the line); anything else runs at once: statements, or RUN [n], LIST [range],
                                 NEW, CONT, RENUMBER [start[,step]], DELETE range. LIST writes to stdout.
    .program                     The Program. It is immutable, so keeping it is a snapshot and assigning it
                                 restores or loads one. A change keeps the variables but rules out CONT.
    .interrupt()                 From any thread: the running call returns INTERRUPTED. CONT goes on from
                                 there, asking an interrupted INPUT again. Does nothing when nothing runs.
    .can_continue, .variables    Whether CONT would work; the simple variables by name.
    .column, .end_line()         Where PRINT stands; start a new line unless it is at the margin.
    Outcome(status, line)        Status.STORED, DONE (an immediate line), ENDED, STOPPED or INTERRUPTED, with
                                 the line's number where there is one; .message is like "Stopped in line 30".

Replies to INPUT
    read_reply(request: InputRequest) -> str | None is called on the running thread in place of reading stdin.
    request.prompt (like "SIDE? ") is already written to stdout; request.pending_line is all of the unfinished
    output line; request.kinds has a ValueKind.NUMBER or STRING for each value still wanted. The hook shows
    the reply and its line end itself, as a terminal does. It returns None when there are no more replies,
    and must return soon after the threading.Event request.interrupted is set.

Programs
    Program.from_text(text), Program.from_file(path)   Lines in any order; .to_text() is the reverse.
                                 Only line numbers are checked, so a faulty listing can be loaded and mended.
    Program.from_file(path, encoding)                  Names the encoding of a file that is not in Unicode.
    .warnings                    What loading noticed, such as a line number used twice.
    .lines                       A tuple of Line(number, text), rising; str(line) is "10 PRINT X".
    .get(number), .between(first=None, last=None), len(), ==
    .with_line(Line), .without(first, last), .renumbered(start=10, step=10)   Each gives a new Program.
    check_line(text)             Raises BasicError unless enter(text) would accept the syntax. Runs nothing.
    parse_command(text)          The Command(name, first, last) that an unnumbered line is, or None.

Errors
    BasicError, a SpokenBasicError, has .cause, .line (number or None), .text and .column (0-based, in text);
    str() gives the cause, the line and a caret. Nothing is stored when enter() raises it.

Words (these load neither lark nor the compiler)
    tokenize(text) -> tuple[Token, ...]   Never fails. Token(kind, text, start, end), where text is the
                                 canonical spelling and kind a TokenKind.
    KEYWORDS, COMMANDS, FUNCTIONS   Statement and operator words; command words; name -> Function(result,
                                 parameters, required), with "n" for a number and "s" for a string.
    is_name(word)                Whether the word can be a variable's name.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.scanner import tokenize
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import COMMANDS, FUNCTIONS, KEYWORDS, Function, is_name
from spokenbasic.basic.records import Command, InputRequest, Outcome, Status, ValueKind

if TYPE_CHECKING:
    from spokenbasic.basic.interpreter import Interpreter, check_line
    from spokenbasic.basic.parsing.commands import parse_command
    from spokenbasic.basic.program import Line, Program

__all__ = [
    "COMMANDS",
    "FUNCTIONS",
    "KEYWORDS",
    "BasicError",
    "Command",
    "Function",
    "InputRequest",
    "Interpreter",
    "Line",
    "Outcome",
    "Program",
    "Status",
    "Token",
    "TokenKind",
    "ValueKind",
    "check_line",
    "is_name",
    "parse_command",
    "tokenize",
]

_LAZY = {
    "Interpreter": "interpreter",
    "check_line": "interpreter",
    "Line": "program",
    "Program": "program",
    "parse_command": "parsing.commands",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
