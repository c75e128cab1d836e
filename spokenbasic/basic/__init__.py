"""Parse, list and run BASIC: ECMA-55, and text-mode GW-BASIC and QBasic. See docs/reference/basic.md.

    output = io.StringIO()
    basic = Interpreter('10 INPUT "SIDE";S\\n20 PRINT S*S', stdin=io.StringIO("7"), stdout=output)
    basic.run()
    basic.enter("PRINT S+1")

Running
    Interpreter(source="", *, stdin=None, stdout=None, stderr=None, seed=None, read_reply=None,
                poll=None, dialect=None, echo=False, read_key=None, control_screen=None,
                read_clock=datetime.now, warn=None, disk=None, show_graphics=None, play_sound=None,
                waits_for_sound=True, wait=None, prints_drawn_text=False)
        source is text or a Program. The streams default to those of sys; stdout and stderr need only write()
        and flush(). stderr takes the warnings after which a program goes on (division by zero, a bad reply).
        seed fixes RND, also after RANDOMIZE. poll() is called on the running thread after every 10,000
        jumps and after slow drawing, at the same points in every run; it may call interrupt(). dialect is in
        DIALECTS; without it the program's own holds. echo copies replies from stdin to stdout.
        disk is where data files are, by default WorkingFolder(). Every hook is called on the running thread.
    .run(line=None) -> Outcome   RUN.
    .enter(text) -> Outcome      One typed line. A numbered line is checked and stored (a bare number deletes
                                 the line); anything else runs at once: statements, or RUN [n], LIST [range],
                                 NEW, CONT, RENUMBER [start[,step]], RENUM [start[,from[,step]]] or
                                 DELETE range. LIST writes to stdout.
    .program                     The Program. It is immutable, so keeping it is a snapshot and assigning it
                                 restores or loads one. A change keeps the variables, and CONT if it can.
    .interrupt()                 From any thread: the running call returns INTERRUPTED. CONT goes on from
                                 there, asking an interrupted INPUT again. Does nothing when nothing runs.
    .can_continue, .variables    Whether CONT would work; the simple variables by name.
    .column, .end_line()         Where PRINT stands; start a new line unless it is at the margin.
    Outcome(status, line)        Status.STORED, DONE (an immediate line), ENDED, STOPPED, INTERRUPTED or
                                 PAUSED, with the line's number, if any; .message is "Stopped in line 30".
    .speed                       None, or the most laps of a loop in a second. Assign at any time.
    .restore_files(name="")      Bring back what the last run emptied or killed, and give the names.
    .repeat_randomness()         Have the next RUN draw the numbers that the last one drew.

Debugging (a run without breakpoints or steps does no work for it)
    .breakpoints                 A frozenset of Line.identity; assign to it. A run ends as PAUSED, with
                                 Outcome.at_breakpoint, before such a line or the next that does something.
    .step(stride) -> Outcome     Run to the next line: Stride.INTO calls and GOSUBs, OVER them, or OUT of the
                                 present one. With no run stopped, begin one and pause before its first line.
    .next_line, .why_not_continue    Where CONT would go on in the program as it is now; or why it cannot.
    .values(), .evaluate(text)   NamedValue(name, value, text, is_local) for all that is in scope, or for an
                                 expression that calls nothing. A value is a copy: a float, a str, an
                                 ArrayValue or a RecordValue. .shown(value) gives the text of any part of one.
    .call_stack                  Call(name, line) for each open call and GOSUB, innermost first.
    .failure                     Failure(error, values, calls) after an error, until the run goes on.

Replies to INPUT
    read_reply(request: InputRequest) -> str | None is called on the running thread in place of reading stdin.
    request.prompt (like "SIDE? ") is already written to stdout; request.pending_line is all of the unfinished
    output line; request.kinds has a ValueKind.NUMBER or STRING for each value still wanted. The hook shows
    the reply and its line end itself, as a terminal does. It returns None when there are no more replies,
    and must return soon after the threading.Event request.interrupted is set. For LINE INPUT,
    request.whole_line is true, and the reply must not be put in quotes.

Keys
    read_key(request: KeyRequest) -> str | None gives one key, "" if none is pressed, or None if none will
    ever come. Enter is "\\r", and an arrow is two characters; terminal.keys.NAMED_KEYS has them by name.
    For INKEY$, request.waits is false and request.empty_polls counts the empty answers in a row. For INPUT$
    it is true: the hook waits until a key comes or request.interrupted is set. Without the hook keys come
    from stdin, except that sys.stdin is left alone when there is a read_reply.
    .awaits_key                  True within INPUT$, and from an INKEY$ that found nothing until a key comes,
                                 INPUT asks, the run ends, or no INKEY$ runs between two calls of poll().

The screen and the clock
    control_screen(operation) takes ClearScreen(), MoveCursor(row, column), ShowCursor(visible),
    SetColor(foreground, background, blinks), SetView(top, bottom) or Beep(), after stdout is flushed. They
    hold checked numbers and no text; terminal.screen.escape_sequence(operation) gives the ANSI for one.
    Without the hook, CLS and LOCATE become line ends and spaces, and the rest do nothing.
    read_clock() -> datetime is the local time for TIMER, DATE$ and TIME$.
    terminal.hooks.terminal_hooks(stdin, stdout) is a context manager that gives the hooks for a terminal.

Graphics and sound (without its hook, each statement is refused by name)
    show_graphics(display) is called when SCREEN changes the mode, with None for text. Any thread may then ask
    display.picture() for a Picture(width, height, pixels, palette, columns, rows, words). PRINT draws its
    letters there; stdout gets them too, unless there is a control_screen and prints_drawn_text is false.
    play_sound(note) takes each Note(start, hertz, seconds) up to 32 notes ahead, and must not block; 0 hertz
    is a rest. Hush(start) cuts off what has not been heard. The program waits for its notes by read_clock,
    unless waits_for_sound is false. With this hook BEEP is a Note, and no Beep().
    wait(seconds) is called in place of sleeping for a note or for the speed, and may return sooner.
    .stop_sound()                End the notes that have outlasted a run. Gives whether there were any.

Warnings
    warn(BasicWarning(cause, line)) takes each warning in place of stderr. RUN and an immediate line first
    warn of what is most likely a mistake, such as SQRT(9).
    .review()                    Those warnings for the program, without running it. It parses every line.
    Outcome.warnings             About a line that was stored although RUN would refuse it, since a later
                                 line may mend it: X=SCREEN(3) before DIM SCREEN(9). Or about one that
                                 RENUMBER could not mend, such as ON ERL/10. They go nowhere else.

Dialects
    Program.dialect              A name in DIALECTS. It is settled when a listing is read, and no edit changes
                                 it. A program that begins empty is "gwbasic".
    choose_dialect(program)      What its syntax asks for: DialectChoice(name, line, sign), like
                                 ("gwbasic", 30, "WHILE"). The line is None for "standard". Parses nothing.
    Interpreter.dialect          The DialectChoice that holds. Its line is None unless the syntax shows it.

Programs
    Program.from_text(text), Program.from_file(path), Program.from_bytes(data)   Lines in any order.
                                 Only line numbers are checked, so a faulty listing can be loaded and mended.
    Program.from_file(path, encoding)                  Names the encoding of a file that is not in Unicode.
    .to_bytes(as_utf8=False)     The file to save: the bytes that were read, apart from the edited lines and a
                                 remark for a dialect that the syntax no longer shows. UnicodeEncodeError says
                                 that .encoding lacks a character; as_utf8 then converts the file.
    .to_text()                   The same as text with plain line ends, without that remark.
    .warnings                    What loading noticed, such as a line number used twice.
    .lines                       A tuple of Line(number, text), rising; str(line) is "10 PRINT X".
                                 line.identity stays the same when the line is edited or renumbered.
    .get(number), .between(first=None, last=None), len(), ==
    .with_line(Line), .with_lines(lines), .without(first, last),
    .renumbered(start=10, step=10, from_line=None)
                                 Each gives a new Program.
    check_line(text, program=None)   Raises BasicError unless the syntax is right, or could be in some
                                 program. Runs nothing. Give the program, or DEFSTR cannot be known.
    parse_command(text)          The Command(name, first, last) that an unnumbered line is, or None.

Programs without line numbers
    Program.unnumbered(rows=())  .is_numbered is false, as after loading a file with an unnumbered statement.
                                 Every row is a Line: its number counts from 1, and its text is the whole row.
    .with_rows_inserted(before, texts)   This and the other edits count the rows again, and keep identities.
    check_row(text)              check_line for QBasic.
    outline(text) -> Outline     The blocks that a row opens, continues and closes, and what it declares.
    tokenize_row(text)           tokenize for QBasic, whose QBASIC_WORDS are reserved.

Errors
    BasicError, a SpokenBasicError, has .cause, .line (number or None), .text and .column (0-based, in text);
    .code is what ERR would be. str() gives the cause, the line and a caret.
    Nothing is stored when enter() raises it.

Words (these load neither the parser nor the compiler)
    tokenize(text) -> tuple[Token, ...]   Never fails. Token(kind, text, start, end), where text is the
                                 canonical spelling and kind a TokenKind.
    KEYWORDS, COMMANDS, FUNCTIONS   Statement and operator words; command words; name -> Function(result,
                                 parameters, required), with "n" for a number and "s" for a string.
    UNRESERVED_KEYWORDS, UNRESERVED_FUNCTIONS   The same for GW-BASIC's words, which can also be names.
                                 tokenize(text, names) reads those among the names as variables.
    is_name(word)                Whether the word can be a variable's name, as MOD and TIMER can.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.listing import tokenize
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import (
    COMMANDS,
    FUNCTIONS,
    KEYWORDS,
    UNRESERVED_FUNCTIONS,
    UNRESERVED_KEYWORDS,
    Function,
    is_name,
)
from spokenbasic.basic.records import (
    ArrayValue,
    BasicWarning,
    Beep,
    Call,
    ClearScreen,
    Command,
    DialectChoice,
    Failure,
    InputRequest,
    KeepBottomRow,
    KeyRequest,
    LeaveBottomRow,
    MoveCursor,
    NamedValue,
    Outcome,
    RecordValue,
    ScreenOperation,
    SetColor,
    SetView,
    ShowCursor,
    Status,
    Stride,
    ValueKind,
)
from spokenbasic.basic.sound.notes import Hush, Note

if TYPE_CHECKING:
    from spokenbasic.basic.dialect import DIALECTS
    from spokenbasic.basic.files import Disk, WorkingFolder
    from spokenbasic.basic.interpreter import Interpreter, check_line
    from spokenbasic.basic.lines import Line
    from spokenbasic.basic.parsing.commands import parse_command
    from spokenbasic.basic.program import Program, choose_dialect
    from spokenbasic.basic.qbasic.entry import check_row
    from spokenbasic.basic.qbasic.outline import Block, Declaration, Declared, Opening, Outline, outline
    from spokenbasic.basic.qbasic.scanner import tokenize_row
    from spokenbasic.basic.qbasic.words import QBASIC_WORDS

__all__ = [
    "COMMANDS",
    "DIALECTS",
    "FUNCTIONS",
    "KEYWORDS",
    "QBASIC_WORDS",
    "UNRESERVED_FUNCTIONS",
    "UNRESERVED_KEYWORDS",
    "ArrayValue",
    "BasicError",
    "BasicWarning",
    "Beep",
    "Block",
    "Call",
    "ClearScreen",
    "Command",
    "Declaration",
    "Declared",
    "DialectChoice",
    "Disk",
    "Failure",
    "Function",
    "Hush",
    "InputRequest",
    "Interpreter",
    "KeepBottomRow",
    "KeyRequest",
    "LeaveBottomRow",
    "Line",
    "MoveCursor",
    "NamedValue",
    "Note",
    "Opening",
    "Outcome",
    "Outline",
    "Program",
    "RecordValue",
    "ScreenOperation",
    "SetColor",
    "SetView",
    "ShowCursor",
    "Status",
    "Stride",
    "Token",
    "TokenKind",
    "ValueKind",
    "WorkingFolder",
    "check_line",
    "check_row",
    "choose_dialect",
    "is_name",
    "outline",
    "parse_command",
    "tokenize",
    "tokenize_row",
]

_LAZY = {
    "Disk": "files",
    "WorkingFolder": "files",
    "DIALECTS": "dialect",
    "choose_dialect": "program",
    "Interpreter": "interpreter",
    "check_line": "interpreter",
    "Line": "lines",
    "Program": "program",
    "parse_command": "parsing.commands",
    "check_row": "qbasic.entry",
    **dict.fromkeys(("Block", "Declaration", "Declared", "Opening", "Outline", "outline"), "qbasic.outline"),
    "tokenize_row": "qbasic.scanner",
    "QBASIC_WORDS": "qbasic.words",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
