"""Run programs that use data files under spokenbasic and PC-BASIC, and compare the output, errors and files.

    python -m benchmarks.qbasic.files_versus_pcbasic [--each 40]

Some are written out in files.txt, and the rest are generated. PC-BASIC (pip install pcbasic) ends a text
file with a Ctrl-Z, and spokenbasic does not, so a last Ctrl-Z is left out of the comparison.
"""

import io
import random
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import click
from tabulate import tabulate

from benchmarks.gwbasic.reference import Case
from benchmarks.versus_pcbasic import KNOWN_TO_DIFFER, written_cases
from spokenbasic.basic import Interpreter
from spokenbasic.basic.files import WorkingFolder

WRITTEN = Path(__file__).with_name("files.txt")
# An error is printed and the program goes on, so that what follows it is compared too.
_FRAME = '1 ON ERROR GOTO 9000\n{}\n8999 CLOSE:END\n9000 PRINT "ERROR";ERR;ERL:RESUME NEXT'
_WORDS = ("", "a", "two words", " padded ", "x,y", "12", "semi;colon", "it's")


class Result(NamedTuple):
    output: list[str]
    files: dict[str, bytes]


def ours(source: str, folder: Path) -> str:
    output = io.StringIO()
    Interpreter(
        source, stdout=output, stderr=io.StringIO(), dialect="gwbasic", disk=WorkingFolder(folder)
    ).run()
    return output.getvalue()


def theirs(source: str, folder: Path) -> str:
    from pcbasic import Session

    output = io.BytesIO()
    with Session(
        output_streams=output, input_streams=None, devices={"C": str(folder)}, current_device="C"
    ) as pc:
        pc.execute(source)
        pc.execute("RUN")
    return output.getvalue().decode("cp437")


def result(run: Callable[[str, Path], str], case: Case) -> Result:
    with tempfile.TemporaryDirectory() as name:
        output = run(_FRAME.format(case.source), folder := Path(name))
        files = {
            str(path.relative_to(folder)).upper(): path.read_bytes().removesuffix(b"\x1a")
            for path in folder.rglob("*")
            if path.is_file() and not path.relative_to(folder).parts[0].startswith(".")
        }
    return Result([line.rstrip() for line in output.splitlines()], files)


def _number(chance: random.Random) -> str:
    return str(chance.randint(-9999, 9999) / chance.choice((1, 4, 8))).removesuffix(".0")


def _value(chance: random.Random) -> str:
    return chance.choice((_number(chance), f'"{chance.choice(_WORDS)}"'))


def _written_and_read(chance: random.Random) -> Iterator[str]:
    rows = [[_value(chance) for _ in range(chance.randint(1, 4))] for _ in range(chance.randint(1, 5))]
    for index, row in enumerate(rows):
        yield f'OPEN "T" FOR {"APPEND" if index else "OUTPUT"} AS 1:WRITE #1,{",".join(row)}:CLOSE'
    yield 'OPEN "T" FOR INPUT AS 1'
    for value in (value for row in rows for value in row):
        name = "A$" if value.startswith('"') else "A"
        yield f'INPUT #1,{name}:PRINT "[";{name};"]";EOF(1)'


def _printed_and_read(chance: random.Random) -> Iterator[str]:
    yield 'OPEN "T" FOR OUTPUT AS 1'
    for _ in range(chance.randint(1, 4)):
        marks = (";", ",", ';",";', f";TAB({chance.randint(1, 20)});", f";SPC({chance.randint(0, 5)});")
        yield f"PRINT #1,{_value(chance)}{chance.choice(marks)}{_value(chance)}{chance.choice(marks)}7"
    yield 'CLOSE:OPEN "T" FOR INPUT AS 1'
    for _ in range(6):
        read = chance.choice(("INPUT #1,A$", "INPUT #1,A:A$=STR$(A)", "LINE INPUT #1,A$"))
        yield f'IF NOT EOF(1) THEN {read}:PRINT "[";A$;"]"'


def _records(chance: random.Random) -> Iterator[str]:
    width = chance.randint(1, 12)
    yield f'OPEN "R",1,"T",{width + 14}:FIELD 1,{width} AS T$,2 AS I$,4 AS S$,8 AS D$'
    yield 'LSET T$="":LSET I$=MKI$(0):LSET S$=MKS$(0):LSET D$=MKD$(0):FOR N=1 TO 4:PUT 1:NEXT'
    for _ in range(chance.randint(1, 5)):
        yield f'{chance.choice("LR")}SET T$="{chance.choice(_WORDS)}":LSET I$=MKI$({_number(chance)})'
        yield f"LSET S$=MKS$({_number(chance)}):LSET D$=MKD$({_number(chance)}):PUT 1,{chance.randint(1, 4)}"
        yield f'GET 1,{chance.randint(1, 4)}:PRINT "[";T$;"]";CVI(I$);CVS(S$);CVD(D$);LOC(1);LOF(1)'


def generated_cases(each: int) -> Iterator[Case]:
    for write in (_written_and_read, _printed_and_read, _records):
        for seed in range(each):
            lines = (f"{10 * index} {line}" for index, line in enumerate(write(random.Random(seed)), 1))
            yield Case("generated:" + write.__name__.replace("_", " "), "\n".join(lines))


@click.command(help=__doc__)
@click.option("--each", default=40, show_default=True, help="How many programs to generate of each kind.")
def main(each: int) -> None:
    totals, same, surprises = Counter[str](), Counter[str](), 0
    for case in (*written_cases(WRITTEN), *generated_cases(each)):
        mine, other = result(ours, case), result(theirs, case)
        totals[case.topic] += 1
        same[case.topic] += mine == other
        if (mine == other) == case.topic.startswith(KNOWN_TO_DIFFER):
            surprises += 1
            print(f"{case.source}\n  ours   {mine}\n  theirs {other}\n")
    rows = [(topic, number, same[topic]) for topic, number in totals.items()]
    print(tabulate([*rows, ("all", totals.total(), same.total())], ["topic", "programs", "same"]))
    sys.exit(1 if surprises else 0)


if __name__ == "__main__":
    main()
