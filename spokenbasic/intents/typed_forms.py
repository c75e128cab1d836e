"""How each of the REPL's own commands is typed, which is also how the grammars write it."""

import re
from collections.abc import Callable
from contextlib import suppress

from spokenbasic.basic import BasicError, check_line
from spokenbasic.intents import steering
from spokenbasic.intents.steering import Piece, Steering

# Commands without arguments. The first spelling is the one that grammars write and Tab offers.
PHRASES: dict[Steering, tuple[str, ...]] = {
    steering.Bye(): ("BYE", "GOODBYE", "QUIT", "EXIT"),
    steering.Undo(): ("UNDO", "SCRATCH THAT"),
    steering.Redo(): ("REDO",),
    steering.Cancel(): ("CANCEL",),
    steering.AutoNumber(on=True): ("AUTO", "AUTO ON", "AUTO NUMBER", "AUTO NUMBER ON"),
    steering.AutoNumber(on=False): ("AUTO OFF", "AUTO NUMBER OFF"),
    steering.Sleep(): ("SLEEP", "STOP LISTENING"),
    steering.Wake(): ("WAKE", "START LISTENING"),
    steering.Break(): ("BREAK", "STOP PROGRAM", "STOP THE PROGRAM"),
    steering.Help(): ("HELP", "WHAT CAN I SAY", "WHAT CAN I SAY?"),
    steering.Answer(yes=True): ("YES", "Y"),
    steering.Answer(yes=False): ("NO", "N"),
    steering.EditNeighbour(forward=True): ("EDIT NEXT", "NEXT LINE"),
    steering.EditNeighbour(forward=False): ("EDIT PREVIOUS", "PREVIOUS LINE"),
    steering.Page(forward=True): ("PAGE DOWN",),
    steering.Page(forward=False): ("PAGE UP",),
    steering.Again(): ("AGAIN",),
    steering.ListFiles(): ("FILES", "LIST FILES"),
    steering.Teach(): ("TEACH", "TEACH ME"),
    steering.Learn(): ("LEARN", "LEARN MY VOICE"),
    steering.SetBreakpoint(): ("BREAK AT", "BREAK HERE", "BREAKPOINT"),
    steering.ClearBreakpoint(): ("CLEAR BREAKPOINT",),
    steering.ClearBreakpoints(): ("CLEAR BREAKPOINTS",),
    steering.Step(): ("STEP", "STEP INTO"),
    steering.Step("over"): ("STEP OVER",),
    steering.Step("out"): ("STEP OUT",),
    steering.RunAgain(): ("RUN AGAIN",),
    steering.ShowAll("variables"): ("SHOW VARIABLES", "SHOW"),
    steering.ShowAll("breakpoints"): ("SHOW BREAKPOINTS",),
    steering.ShowAll("calls"): ("SHOW CALLS",),
    steering.Unwatch(): ("UNWATCH",),
    steering.Why(): ("WHY", "WHY?"),
    steering.Where(): ("WHERE", "WHERE AM I", "WHERE AM I?"),
    steering.SpeakLine(): ("SPEAK",),
    steering.SpeakLine(is_spelled=True): ("SPEAK LETTERS",),
    steering.SpeakLines(): ("SPEAK ALL",),
    steering.SpeakAgain(): ("SPEAK AGAIN",),
    steering.Quiet(): ("QUIET",),
    steering.Pace(faster=True): ("SPEAK FASTER",),
    steering.Pace(faster=False): ("SPEAK SLOWER",),
    steering.ReadBack(on=True): ("SPEAK ON", "TALK TO ME"),
    steering.ReadBack(on=False): ("SPEAK OFF",),
    steering.AnyPace(faster=True): ("FASTER",),
    steering.AnyPace(faster=False): ("SLOWER",),
    steering.RunPace(faster=True): ("RUN FASTER",),
    steering.RunPace(faster=False): ("RUN SLOWER",),
    steering.Speed(): ("FULL SPEED", "SPEED FULL"),
    steering.OpenPage(): ("OPEN PAGE", "OPEN THE PAGE"),
    steering.Microphone("list"): ("MICROPHONES", "LIST MICROPHONES"),
    steering.Microphone("next"): ("MICROPHONE NEXT", "NEXT MICROPHONE"),
}

_FILE = r'(?:\s*"([^"]*)"?|\s+(?:AS\s+)?([^\s"=(][^"=]*))?'
_NUMBER = r"(\d{1,9})"
_LINE = rf"\s+(?:LINE\s+)?{_NUMBER}"
_TWO_LINES = rf"\s+(?:LINES?\s+)?{_NUMBER}(?:\s*[-,]\s*|\s+(?:AND|TO|WITH)\s+){_NUMBER}"
_RANGE = rf"\s+(?:LINES\s+)?{_NUMBER}\s*-\s*{_NUMBER}"
_IN_LINE = rf"(?:\s+IN{_LINE})?"
_NAME = r"\s+([A-Z][\w$%!#]*)"
_TIMES = r"\s+([1-9]\d{0,8})"
_THE_REST = r"\s+(\S.*)"
_SIDE = r"\s+(AFTER|BEFORE)"
# A keyword between quotes is part of the piece. A quote that is never closed is a character like any other.
_PIECE = r'\s+(?=\S)((?>"[^"]*"|“[^"“”]*”|.)+?)'
_STRING_OR_TO = re.compile(r'"[^"]*"|(?<![\w$])TO(?=\s)', re.IGNORECASE)
_CURLY_QUOTES = re.compile(r'“([^"“”]*)”')
# "blank space" as a whole piece writes nothing that can be seen.
_BLANK = Piece(" ")


def _piece(text: str | None) -> Piece:
    if text is None:
        return _BLANK
    curled = _CURLY_QUOTES.fullmatch(text)
    return Piece(f'"{curled[1]}"' if curled else text)


def _line(number: str | None) -> int | None:
    return None if number is None else int(number)


def _change(old: str, new: str | None, line: str | None, everywhere: str | None) -> steering.Change:
    splits = tuple(
        (Piece(f"{old} TO {new[: found.start()].strip()}".strip()), Piece(new[found.end() :].strip()))
        for found in _STRING_OR_TO.finditer(new or "")
        if new and found[0].upper() == "TO"
    )
    return steering.Change(_piece(old), _piece(new), _line(line), bool(everywhere), splits)


def _insert(new: str | None, side: str, old: str, line: str | None) -> steering.Insert:
    return steering.Insert(_piece(new), side.upper() == "AFTER", _piece(old), _line(line))


def _insert_line(side: str, line: str, statement: str) -> steering.InsertLine:
    return steering.InsertLine(side.upper() == "AFTER", int(line), statement)


def _numbers(record: Callable[..., Steering]) -> Callable[..., Steering]:
    return lambda *numbers: record(*map(int, numbers))


def _split(line: str, colon: str | None, to: str | None) -> steering.SplitLine:
    return steering.SplitLine(int(line), int(colon or 1), _line(to))


def _rewrite(lines: str) -> steering.Rewrite:
    return steering.Rewrite(tuple(line.strip() for line in lines.split("\n") if line.strip()))


_Form = tuple[str, str, Callable[..., Steering]]
_CHANGED_WHERE = rf"(?:\s+IN{_LINE}|\s+(EVERYWHERE))?"

# Commands with arguments: the first word, what follows it, and the record that the groups make.
_FORMS: tuple[_Form, ...] = (
    ("SAVE", _FILE, lambda quoted, bare: steering.Save(bare or quoted)),
    ("LOAD", _FILE, lambda quoted, bare: steering.Load(bare or quoted)),
    ("RECOVER", _FILE, lambda quoted, bare: steering.Recover(bare or quoted)),
    ("CHOOSE", rf"\s*{_NUMBER}", lambda number: steering.Choose(int(number))),
    ("UNDO", _TIMES, lambda times: steering.Undo(int(times))),
    ("REDO", _TIMES, lambda times: steering.Redo(int(times))),
    ("CHANGE", rf"{_PIECE}\s+TO(?!\s+IN\s+\d+$){_PIECE}{_CHANGED_WHERE}", _change),
    ("INSERT", rf"{_SIDE}{_LINE}\s+(?!IN\s+\d+$)(\S.*)", _insert_line),
    ("INSERT", rf"{_PIECE}{_SIDE}{_PIECE}{_IN_LINE}", _insert),
    (
        "APPEND",
        rf"(?!\s+IN\s+\d+$){_PIECE}{_IN_LINE}",
        lambda new, line: steering.Append(_piece(new), _line(line)),
    ),
    (
        "REMOVE",
        rf"(?!\s+IN\s+\d+$){_PIECE}{_IN_LINE}",
        lambda old, line: steering.Remove(_piece(old), _line(line)),
    ),
    ("RENAME", rf"{_NAME}\s+(?:TO|AS){_NAME}", lambda old, new: steering.Rename(old.upper(), new.upper())),
    ("MOVE", rf"{_LINE}\s+TO{_LINE}", _numbers(steering.MoveLine)),
    ("COPY", rf"{_LINE}\s+TO{_LINE}", _numbers(steering.CopyLine)),
    ("MOVE", rf"{_RANGE}\s+TO{_LINE}", _numbers(steering.MoveLines)),
    ("COPY", rf"{_RANGE}\s+TO{_LINE}", _numbers(steering.CopyLines)),
    ("SWAP", _TWO_LINES, _numbers(steering.SwapLines)),
    ("JOIN", _TWO_LINES, _numbers(steering.JoinLines)),
    ("SPLIT", rf"{_LINE}(?:\s+AT{_TIMES})?(?:\s+TO{_LINE})?", _split),
    ("REWRITE", r"\s+(\d(?s:.*))", _rewrite),
    ("EDIT", _LINE, lambda line: steering.Edit(int(line))),
    ("FIND", _PIECE, lambda piece: steering.Find(_piece(piece))),
    ("SAY", rf"(?:{_LINE})?", lambda line: steering.Say(_line(line))),
    ("SPELL", r"\s+([^\W_](?:\s?[\w'])*)", lambda word: steering.Spell("".join(word.split()))),
    ("PRESS", r"\s+(\S+)", steering.Press),
    ("HELP", _THE_REST, lambda topic: steering.Explain(" ".join(topic.upper().split()))),
    ("BREAK", rf"(?:POINT)?(?:\s+AT)?{_LINE}", _numbers(steering.SetBreakpoint)),
    ("CLEAR", rf"\s+BREAKPOINT(?:\s+AT)?{_LINE}", _numbers(steering.ClearBreakpoint)),
    ("STEP", r"\s+([1-9]\d?)", lambda times: steering.Step(times=int(times))),
    ("RUN", rf"\s+TO{_LINE}", _numbers(steering.RunTo)),
    ("SPEED", _TIMES, _numbers(steering.Speed)),
    ("MICROPHONE", _TIMES, lambda number: steering.Microphone("use", int(number))),
    ("SHOW", _THE_REST, steering.Show),
    ("WATCH", _THE_REST, steering.Watch),
    ("UNWATCH", _THE_REST, steering.Unwatch),
    ("SPEAK", _LINE, _numbers(steering.SpeakLine)),
    ("SPEAK", rf"\s+LETTERS{_LINE}", lambda line: steering.SpeakLine(int(line), is_spelled=True)),
    ("SPEAK", rf"{_LINE}\s*-\s*{_NUMBER}?", lambda first, last: steering.SpeakLines(int(first), _line(last))),
)
_BLANK_FORMS: tuple[_Form, ...] = (
    ("CHANGE", rf"{_PIECE}\s+TO(){_CHANGED_WHERE}", lambda old, _, *rest: _change(old, None, *rest)),
    ("INSERT", rf"{_SIDE}{_PIECE}{_IN_LINE}", lambda *rest: _insert(None, *rest)),
    ("APPEND", _IN_LINE, lambda line: steering.Append(_BLANK, _line(line))),
    ("REMOVE", _IN_LINE, lambda line: steering.Remove(_BLANK, _line(line))),
)
_USAGE = {
    "CHANGE": "CHANGE 3 TO 5, CHANGE 3 TO 5 IN 20, or CHANGE X TO Y EVERYWHERE",
    "INSERT": "INSERT +1 AFTER X, INSERT - BEFORE Y IN 20, or INSERT AFTER 20 PRINT X",
    "APPEND": "APPEND +1, or APPEND +1 IN 20",
    "REMOVE": "REMOVE *2, or REMOVE *2 IN 20",
    "RENAME": "RENAME X TO Y",
    "MOVE": "MOVE 40 TO 15, or MOVE 40-60 TO 100",
    "COPY": "COPY 40 TO 60, or COPY 40-60 TO 100",
    "JOIN": "JOIN 40-50",
    "SPLIT": "SPLIT 40, SPLIT 40 TO 45, or SPLIT 40 AT 2 for its second colon",
    "REWRITE": "REWRITE 20 PRINT X",
    "EDIT": "EDIT 40, EDIT NEXT, or EDIT PREVIOUS",
    "FIND": "FIND TOTAL",
    "PAGE": "PAGE DOWN, or PAGE UP",
    "SAY": "SAY 40",
    "SPELL": "SPELL KESTREL",
    "UNDO": "UNDO, or UNDO 3",
    "REDO": "REDO, or REDO 3",
    "BREAK": "BREAK, or BREAK AT 40",
    "STEP": "STEP, STEP 3 (up to 99), STEP OVER, or STEP OUT",
    "WATCH": "WATCH TOTAL",
    "MICROPHONE": "MICROPHONE 2, MICROPHONE NEXT, or MICROPHONES for a list",
    "SPEAK": "SPEAK, SPEAK 10-30, or SPEAK with ALL, LETTERS, AGAIN, FASTER, SLOWER, ON or OFF",
}

_BY_PHRASE = {phrase: command for command, phrases in PHRASES.items() for phrase in phrases}
_TYPED, _BLANKS = (
    [(re.compile(word + rest, re.IGNORECASE), build) for word, rest, build in forms]
    for forms in (_FORMS, _BLANK_FORMS)
)
_LIKE_AN_ASSIGNMENT = re.compile(r"\w+\s*[$%!#]?\s*(?:\(.*\)\s*)?=")
_LONGEST_COMMAND = 300

STEERING_WORDS = tuple(
    dict.fromkeys([*(word for word, _, _ in _FORMS), *(phrases[0] for phrases in PHRASES.values())])
)


def parse_steering(text: str, typed: bool = False) -> Steering | None:
    """The command that `text` is, or None if it is for the interpreter.

    A typed `APPEND =1` sets a variable. A spoken one cannot, since the grammar writes no space there.
    """
    text = text.strip()
    if not text or (len(text) > _LONGEST_COMMAND and text[:8].upper() != "REWRITE "):
        return None
    if command := _BY_PHRASE.get(" ".join(text.upper().split())):
        return command
    if typed and _is_assignment(text):
        return None
    for pattern, build in _TYPED if typed else (*_TYPED, *_BLANKS):
        if found := pattern.fullmatch(text):
            return build(*found.groups())
    usage = _USAGE.get(text.split()[0].upper())
    return steering.Malformed(usage) if usage and not _is_assignment(text) else None


def _is_assignment(text: str) -> bool:
    if _LIKE_AN_ASSIGNMENT.match(text):
        with suppress(BasicError):
            check_line(text)
            return True
    return False
