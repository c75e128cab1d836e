"""The command that some free English words ask for: "could you take line seventy out".

The program's line numbers, variables and files are first put as marks, so that a pattern can ask for them.
"""

import re
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass

from spokenbasic.basic import is_name
from spokenbasic.lexicon.numerals import NUMBER_WORD

_LONGEST_REQUEST = 16  # words
# "Oh" is a digit only between others: "one oh five", but not "oh ten".
_NOT_OH = rf"(?!oh\b){NUMBER_WORD}"
_NUMBER = re.compile(rf"\b{_NOT_OH}(?:(?:(?<=hundred) and| oh)? {_NOT_OH})*\b")
_PARTS = {
    "LINE": r"L(\d+)",
    "NUMBER": r"[LN](\d+)",
    "VARIABLE": r"V:(\S+)",
    "FILE": r"F:(\S+)",
    "WORD": r"(?:[VF]:)?([A-Za-z]+)",
    "RANGE": r"(?:lines? )?L(\d+) (?:\w+ )?(?:to|through|thru|until|till) (?:line )?[LN](\d+)",
    "PAIR": r"between (?:lines? )?L(\d+) and (?:line )?[LN](\d+)",
    "DELETE": r"(?:delete|remove|erase|wipe|scrap|drop|cut|kill|lose|ditch|clear"
    r"|get rid of|take out|don't need)",
    "MOVE": r"(?:move|shift|renumber|put|number of)",
    "NAMING": r"(?:rename|name of|call|all|every|everywhere)",
    "FILES": r"(?:files|programs|folder|directory|(?:i|i've|got) saved)",
    "SHOW": r"(?:show|list|see|display|read|look at|what's|what is|what does|what did|remind me)",
    "SAVE": r"(?:save|store)",
    "PROGRAM": r"(?:program|code|listing|everything|whole thing|written|got so far)",
    "FILLER": r"(?: (?:out|away|all|the|of|everything|from|lines?|number|whole))*",
}
# The first that fits is taken. "..." is any words, and the command's fields are the pattern's groups.
_COMMANDS = (
    (r"SHOW ...(?:RANGE|PAIR)", "LIST {0}-{1}"),
    (r"line NUMBER ...same as line LINE", "COPY {1} TO {0}"),
    (r"(?:copy|duplicate|repeat|clone) ...LINE ...NUMBER", "COPY {0} TO {1}"),
    (r"LINE ...(?:copy|duplicate|paste) ...NUMBER", "COPY {0} TO {1}"),
    (r"MOVE ...line LINE ...(?:to|at|as|on) (?:be )?(?:line )?NUMBER", "MOVE {0} TO {1}"),
    (r"line LINE ...(?:move it ...|(?:be|become) line |line )NUMBER", "MOVE {0} TO {1}"),
    (r"(?:the|this) line number (?:to|should be) NUMBER$", "MOVE {here} TO {0}"),
    (r"MOVE th(?:is|at|e) line ...(?:to|at|as) (?:line )?NUMBER$", "MOVE {here} TO {0}"),
    (r"(?:MOVE|want|wanted) (?:it|this|that) (?:to|at|as|on) line NUMBER$", "MOVE {here} TO {0}"),
    (r"DELETE~FILLER (?:RANGE|PAIR)", "DELETE {0}-{1}"),
    (r"DELETE(?: out| the whole of| all of)? line (?:number )?LINE(?! and [LN]| [LN])", "DELETE {0}"),
    (r"(?:take|leave|cut|cross|rub) line LINE (?:out|away)", "DELETE {0}"),
    (r"line LINE (?:can go|(?:has|needs) to go|DELETE (?:it|that))", "DELETE {0}"),
    (r"SHOW ...line LINE", "LIST {0}"),
    (r"(?:move to|cursor (?:on|to)|work on|change to|edit|select|back to) line LINE", "EDIT {0}"),
    (r"NAMING ...VARIABLE ...(?:to|it|with|into|as) WORD$", "RENAME {0} TO {1}"),
    (r"call ...WORD instead of VARIABLE", "RENAME {1} TO {0}"),
    (r"(?:where(?:'s)?|find|search|look for|lines (?:with|that|use|have|mention)) ...VARIABLE", "FIND {0}"),
    (r"SAVE ...(?:as|called|named|(?:call|name) it|under|the name) WORD$", 'SAVE "{0}"'),
    (r"(?:call|name) it WORD and SAVE", 'SAVE "{0}"'),
    (r"(?:load|open|get|bring|pull|play|look at|back to|like|want|work on|switch) ...FILE", 'LOAD "{0}"'),
    (r"(?:what|which|any|SHOW) ...FILES|^directory$", "FILES"),
    (r"SAVE(?: (?:it|this|that|my|the|what|before|now|again)|$)|(?:it's|that's|is) saved", "SAVE"),
    (r"redo|undo (?:the|that) undo", "REDO"),
    (r"(?:undo|revert|take back|go back) ...N(\d)(?: \w+s)?$", "UNDO {0}"),
    (r"undo both", "UNDO 2"),
    (r"undo|revert|go back$", "UNDO"),
    (r"(?:put|change|bring|take) (?:it|that)(?: line)? back|didn't mean (?:to|that)", "UNDO"),
    (r"renumber|(?:fix|tidy|clean|space|sort|make|redo) ...(?:line numbers|numbering)", "RENUMBER"),
    (r"(?:start|write|create|make|begin|give me) ...(?:new|fresh|blank|empty) (?:program|one|file)", "NEW"),
    (r"start (?:all )?(?:over|fresh|afresh|from scratch)|DELETE (?:it all|all this|everything)$", "NEW"),
    (r"(?:scroll|page|further|move) (?:back )?up|(?:SHOW) ...(?:above|earlier lines)", "PAGE UP"),
    (r"(?:scroll|page|further) down|(?:SHOW) ...(?:below|the rest|next (?:bit|part))", "PAGE DOWN"),
    (r"tutorial|lesson|teach me|(?:walk|take) me through|show me how", "TEACH"),
    (r"help(?: me)?$|commands|what (?:can|do|should) i (?:say|do)|what to say|my options", "HELP"),
    (r"(?:run|execute|try|test|play|start) (?:it|this|that|(?:the |my )?program)|^(?:go|start)$", "RUN"),
    (r"(?:show|list|see|display|read|look at|back to) ...PROGRAM", "LIST"),
    (r"^sleep|mi(?:c|ke|crophone) off|(?:off|mute) ...mi(?:c|ke|crophone)", "SLEEP"),
    (r"(?:don't|stop|pause|quit) listen(?:ing)?|ignore me|take a break", "SLEEP"),
    (r"(?:good ?)?bye|quit|exit|(?:close|shut) (?:it )?down", "BYE"),
    (r"^(?:\S+ )?i'm (?:done|finished)|that's (?:it|all) for", "BYE"),
)  # fmt: skip


@dataclass(frozen=True)
class Surroundings:
    has_line: Callable[[int], bool]
    variables: Set[str]
    files: Sequence[str]
    current_line: int | None


def command_meant(words: str, around: Surroundings, number_in: Callable[[str], int | None]) -> str | None:
    if len(words.split()) > _LONGEST_REQUEST:
        return None
    marked = _marked(words, around, number_in)
    for pattern, command in _COMMANDS:
        if found := re.search(_expanded(pattern), marked):
            fields = [field.upper() for field in found.groups() if field]
            lacks_its_line = "{here}" in command and around.current_line is None
            if not lacks_its_line and (not command.startswith("RENAME") or all(map(is_name, fields))):
                return command.format(*fields, here=around.current_line)
    return None


def _marked(words: str, around: Surroundings, number_in: Callable[[str], int | None]) -> str:
    def number(found: re.Match[str]) -> str:
        # "One" is mostly a pronoun, and is no line's number in any but the oddest program.
        value = None if found[0] == "one" else number_in(found[0])
        return found[0] if value is None else f"{'L' if around.has_line(value) else 'N'}{value}"

    marks = {name.rstrip("$").lower(): f"V:{name}" for name in around.variables if name not in ("I", "A")}
    marks |= {f"{word}s": mark for word, mark in marks.items() if len(word) > 2 and f"{word}s" not in marks}
    marks |= {name.lower(): f"F:{name}" for name in around.files if " " not in name}
    words = re.sub(r" (?:please|thanks|instead|for me|again)$", "", _NUMBER.sub(number, words))
    return " ".join(marks.get(word, word) for word in words.split())


def _expanded(pattern: str) -> str:
    pattern = re.sub("[A-Z]{4,}", lambda name: _PARTS[name[0]], pattern).replace("~", "")
    return r"(?<!\S)(?:{})(?!\S)".format(pattern.replace("...", r"(?:\S+ )*?"))
