"""Check that whatever an earlier release ran still prints the same.

    python -m benchmarks.versus_release CHECKOUT [--programs 1500] [--listings FOLDER]

CHECKOUT holds that release's source. The generated programs use GW-BASIC's words, and words that contain
them, as variables and arrays, with and without spaces. Each is run as a file, and again after being typed a
line at a time in a shuffled order and renumbered. The listings in FOLDER are run on fixed replies.
"""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

import click

from spokenbasic.basic import UNRESERVED_FUNCTIONS, UNRESERVED_KEYWORDS
from spokenbasic.basic.parsing.unsupported import UNSUPPORTED_FUNCTIONS, UNSUPPORTED_VALUES
from spokenbasic.textfile import read_text

LOOKALIKES = """MODE MODEL MOD2 TIMER1 PIE PIN ERRORS ERRAND COLORS WHILEA WHILE1 XORY AMODB USINGA$ D D2
CLS1 KEYS LINES POSITION WIDTH2 SWAPS WRITER DEFINTA RESUME1 RENUM IMP EQV NAME NAME$ OUT CASE TYPE A B X"""
WORDS = sorted(
    {*UNRESERVED_KEYWORDS, *UNRESERVED_FUNCTIONS, *UNSUPPORTED_FUNCTIONS, *UNSUPPORTED_VALUES}
    | set(LOOKALIKES.split())
)
# In these, @ is a variable or element, # a number, and ~ a value of the variable's own type.
ASSIGNMENTS = ("@=~", "LET @=~", "READ @", "INPUT @", "IF 1 THEN @=~", 'INPUT "N";@', "Q=1:@=~")
USES = (
    "PRINT @", 'PRINT "V" @ "W"', "PRINT # @ #", "PRINT @;@,@", "PRINT TAB(5) @", "IF @=~ THEN PRINT 1",
    "PRINT 1@", 'PRINT @ "##";#', "IF #>0 AND #>0 THEN PRINT # ELSE PRINT @", "PRINT (#) @ -1", "PRINT #+#*2",
    "ON # GOTO 900,900,900", "FOR I=# TO #:PRINT I:NEXT", "IF #=900 THEN 900",
)  # fmt: skip
# This runs under either release, so it uses only what both have.
PLAYER = """
import io, json, random, sys
from spokenbasic.basic import BasicError, Interpreter, check_line

def play(source, typed):
    output = io.StringIO()
    basic = Interpreter(stdin=io.StringIO("2\\n" * 40), stdout=output, stderr=io.StringIO(), seed=1,
                        poll=lambda: basic.interrupt())
    try:
        if typed:
            lines = source.splitlines()
            random.Random(0).shuffle(lines)
            for line in [*lines, "RENUMBER 5,7", "LIST"]:
                check_line(line)
                basic.enter(line)
        else:
            basic.program = type(basic.program).from_text(source)
        return [True, basic.run().line, output.getvalue()]
    except BasicError as error:
        return [bool(output.tell()) and not typed, error.line, output.getvalue()]

json.dump([play(*job) for job in json.load(sys.stdin)], sys.stdout)
"""


def generate(seed: int) -> str:
    """A program that assigns each word that it reads."""
    chance = random.Random(seed)
    words = chance.sample(WORDS, 2) + [chance.choice(("MOD", "XOR", "USING", "PI", "WHILE", "ERROR", "D2"))]
    places = [word + chance.choice(("", "", "(1)", " (2)")) for word in words]
    numbers = [place for place in places if "$" not in place] + ["3"]

    def fill(form: str, place: str) -> str:
        parts = {"@": [place], "#": numbers, "~": ['"S"' if "$" in place else "2"]}
        return "".join(chance.choice(parts.get(char, [char])) for char in form)

    lines = [fill(chance.choice(USES), chance.choice(places)) for _ in range(5)]
    for place in places:
        loops = (f"FOR {place}=1 TO 2:NEXT {place}",) if place.isalnum() else ()
        forms = (*ASSIGNMENTS, *loops, *(("DIM @",) if "(" in place else ()))
        lines.insert(chance.choice((0, 0, 0, len(lines))), fill(chance.choice(forms), place))
    source = "".join(f"{10 * index} {line}\n" for index, line in enumerate(lines, 1)) + "900 DATA 1,2,3\n"
    return source.replace(" ", "") if seed % 2 else source


def play(checkout: Path, jobs: list[tuple[str, bool]]) -> list[list]:
    done = subprocess.run(
        [sys.executable, "-c", PLAYER],
        input=json.dumps(jobs),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": str(checkout)},
    )
    return json.loads(done.stdout)


@click.command(help=__doc__)
@click.argument("checkout", type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path))
@click.option("--programs", default=1500, show_default=True, help="How many programs to generate.")
@click.option("--listings", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(checkout: Path, programs: int, listings: Path | None) -> None:
    jobs = [(generate(seed), typed) for seed in range(programs) for typed in (False, True)]
    files = sorted(listings.rglob("*.[bB][aA][sS]")) if listings else []
    jobs += [(read_text(path), False) for path in files]
    results = zip(jobs, play(checkout, jobs), play(Path(__file__).parents[1], jobs), strict=True)
    ran = [(job, old, new) for job, old, new in results if old[0]]
    changed = [each for each in ran if each[1] != each[2]]
    for (source, typed), old, new in changed[:20]:
        print(f"{source[:600]}{'typed: ' * typed}printed {old[2][-200:]!r}, and now {str(new)[-200:]}\n")
    print(f"The release ran {len(ran)} of {len(jobs)}; {len(changed)} of those now differ.")
    sys.exit(1 if changed else 0)


if __name__ == "__main__":
    main()
