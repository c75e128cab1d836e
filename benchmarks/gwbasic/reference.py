"""What a program does under PC-BASIC and under spokenbasic, in one form."""

import hashlib
import io
import json
import re
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

import pyte

from spokenbasic.basic import BasicError, Interpreter
from spokenbasic.basic.terminal.screen import escape_sequence

ROWS, COLUMNS = 25, 80
ERROR_CODES = {
    "NEXT without FOR": 1, "Syntax error": 2, "RETURN without GOSUB": 3, "Out of DATA": 4,
    "Illegal function call": 5, "Overflow": 6, "Undefined line number": 8, "Subscript out of range": 9,
    "Division by zero": 11, "Type mismatch": 13, "Undefined user function": 18, "No RESUME": 19,
    "Duplicate Definition": 10, "String too long": 15,
    "RESUME without error": 20, "FOR without NEXT": 26, "WHILE without WEND": 29, "WEND without WHILE": 30,
}  # fmt: skip
_STOPPED = re.compile(r"^(.+) in (\d+)\xa0\n\Z", re.MULTILINE)


class Case(NamedTuple):
    topic: str
    source: str
    keys: str = ""

    @property
    def uses_screen(self) -> bool:
        """These are judged by what the screen shows at the end."""
        return bool(re.search(r"\b(CLS|LOCATE)\b", self.source))


class Behaviour(NamedTuple):
    lines: list[str]
    failed_line: int | None
    error_code: int | None


def ours(case: Case) -> Behaviour:
    output, failed_line, code = io.StringIO(), None, None
    basic = Interpreter(
        case.source,
        stdin=io.StringIO(case.keys),
        stdout=output,
        stderr=io.StringIO(),
        echo=True,
        control_screen=lambda operation: case.uses_screen and output.write(escape_sequence(operation)),
    )
    try:
        basic.run()
    except BasicError as error:
        failed_line, code = error.line, error.code
    if not case.uses_screen:
        return Behaviour(_trimmed(output.getvalue().split("\n")), failed_line, code)
    screen = pyte.Screen(COLUMNS, ROWS)
    pyte.Stream(screen).feed(output.getvalue().replace("\n", "\r\n"))
    return Behaviour(_trimmed(screen.display), failed_line, code)


def theirs(case: Case, cache: Path) -> Behaviour:
    key = hashlib.sha256(json.dumps([version("pcbasic"), case.source, case.keys]).encode()).hexdigest()
    file = cache / f"{key[:20]}.json"
    if not file.exists():
        cache.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(_run_pcbasic(case)))
    text, screen = json.loads(file.read_text())
    stopped = _STOPPED.search(text)
    failure = (int(stopped[2]), ERROR_CODES.get(stopped[1])) if stopped else (None, None)
    if case.uses_screen:
        return Behaviour(_trimmed([row for row in screen if "\xa0" not in row]), *failure)
    width = 40 if "WIDTH 40" in case.source else COLUMNS
    lines = (text[: stopped.start()] if stopped else text).split("\n")
    # Its stream leaves out the line ends that its screen makes at the margin.
    rows = [line[start : start + width] for line in lines for start in range(0, len(line) or 1, width)]
    return Behaviour(_trimmed(rows), *failure)


def _run_pcbasic(case: Case) -> tuple[str, list[str]]:
    from pcbasic import Session

    output = io.BytesIO()
    with Session(output_streams=output, input_streams=None) as session:
        session.execute(case.source.replace("LPRINT", "PRINT"))  # it has no printer here
        session.press_keys(case.keys.replace("\n", "\r"))
        session.execute("RUN")
        screen = [b"".join(row).decode("cp437") for row in session.get_chars()]
    return output.getvalue().decode("cp437").replace("\r\n", "\n"), screen


def _trimmed(lines: list[str]) -> list[str]:
    return "\n".join(line.rstrip() for line in lines).rstrip().split("\n")
