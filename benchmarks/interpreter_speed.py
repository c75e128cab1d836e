"""Whole-process CPU time of `spokenbasic run` beside bwbasic and yabasic, then start-up, loading and Ctrl-C.

    python -m benchmarks.interpreter_speed [--scale 0.1] [--without bwbasic]

At scale 1 each numbered program takes bwbasic about 10 s, and it cannot run the others.
An interpreter that is not installed is left out.
"""

import contextlib
import io
import re
import shutil
import sys
import tempfile
import threading
import time
from pathlib import Path

import click
from tabulate import tabulate

from benchmarks.processes import SPOKENBASIC, measure
from spokenbasic.basic import Interpreter

PEERS = ("bwbasic", "yabasic")
REPEATS = 5
MIN_TIMES_BWBASIC = 25
MAX_TIMES_YABASIC = 2
MAX_WHILE_TO_FOR = 1.05  # the same, but for the noise of timing
MAX_START_SECONDS = 0.2
MAX_LOAD_GROWTH = 15  # for ten times the lines
MAX_INTERRUPT_SECONDS = 0.1

SIEVE = """\
10 DIM F(8190)
20 FOR R=1 TO {size}
30 LET C=0
40 FOR I=0 TO 8190
50 LET F(I)=1
60 NEXT I
70 FOR I=0 TO 8190
80 IF F(I)=0 THEN 160
90 LET P=I+I+3
100 LET K=I+P
110 IF K>8190 THEN 150
120 LET F(K)=0
130 LET K=K+P
140 GOTO 110
150 LET C=C+1
160 NEXT I
170 NEXT R
180 PRINT "RESULT ",C
190 END
"""
LOOPS = """\
10 LET S=0
20 FOR I=1 TO {size}
30 FOR J=1 TO 1000
40 GOSUB 90
50 NEXT J
60 NEXT I
70 PRINT "RESULT ",S
80 END
90 LET S=S+I*J
100 LET S=S-INT(S/9973)*9973
110 RETURN
"""
STRINGS = """\
10 LET A$="THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG"
20 LET C=0
30 FOR R=1 TO {size}
40 LET B$=""
50 FOR I=1 TO LEN(A$)
60 LET C$=MID$(A$,I,1)
70 IF C$=" " THEN LET C=C+1
80 LET B$=C$+B$
90 NEXT I
100 LET A$=RIGHT$(B$,LEN(B$)-1)+CHR$(ASC(LEFT$(B$,1)))
110 NEXT R
120 PRINT "RESULT ",C
130 END
"""
COLLATZ = """\
10 LET C=0
20 FOR R=1 TO {size}
30 LET N=R
40 WHILE N>1
50 IF N MOD 2=0 THEN 80
60 LET N=3*N+1
70 LET C=C+1
80 LET N=N\\2
90 WEND
100 NEXT R
110 PRINT "RESULT ",C
120 END
"""
RECURSION = """\
FOR r = 1 TO {size}
  total& = total& + Fib&(20)
NEXT
PRINT "RESULT ", total&
FUNCTION Fib& (n%)
  IF n% < 2 THEN Fib& = n% ELSE Fib& = Fib&(n% - 1) + Fib&(n% - 2)
END FUNCTION
"""
RECORDS = """\
TYPE Item
  weight AS LONG
  price AS SINGLE
END TYPE
DIM items(1 TO 200) AS Item
FOR r = 1 TO {size}
  FOR i = 1 TO 200
    seed& = (seed& * 75 + 74) MOD 65537
    items(i).weight = seed&
    items(i).price = i
  NEXT
  Sort items(), 200
  total = total + items(1).price
NEXT
PRINT "RESULT ", total
SUB Sort (a() AS Item, n)
  FOR i = 1 TO n - 1
    FOR j = 1 TO n - i
      IF a(j).weight > a(j + 1).weight THEN SWAP a(j), a(j + 1)
    NEXT
  NEXT
END SUB
"""
FILES = """\
OPEN "speed.txt" FOR OUTPUT AS #1
FOR i = 1 TO {size}
  PRINT #1, i; i MOD 7
  PRINT #1, "a line of text"
NEXT
CLOSE #1
OPEN "speed.txt" FOR INPUT AS #1
DO UNTIL EOF(1)
  INPUT #1, a, b
  LINE INPUT #1, t$
  total = total + b + LEN(t$)
LOOP
CLOSE #1
KILL "speed.txt"
PRINT "RESULT ", total
"""
# yabasic has no records, so an array for each field stands in for them.
IN_YABASIC = {
    RECURSION: """\
for r = 1 to {size}
  total = total + fib(20)
next
print "RESULT ", total using "##########"
sub fib(n)
  if n < 2 then return n else return fib(n - 1) + fib(n - 2) endif
end sub
""",
    RECORDS: """\
dim weight(200), price(200)
for r = 1 to {size}
  for i = 1 to 200
    seed = mod(seed * 75 + 74, 65537)
    weight(i) = seed
    price(i) = i
  next
  sort(weight(), price(), 200)
  total = total + price(1)
next
print "RESULT ", total
sub sort(w(), p(), n)
  local i, j, t
  for i = 1 to n - 1
    for j = 1 to n - i
      if w(j) > w(j + 1) then
        t = w(j): w(j) = w(j + 1): w(j + 1) = t
        t = p(j): p(j) = p(j + 1): p(j + 1) = t
      endif
    next
  next
end sub
""",
    FILES: """\
open "speed.txt" for writing as #1
for i = 1 to {size}
  print #1 i, " ", mod(i, 7)
  print #1 "a line of text"
next
close #1
open "speed.txt" for reading as #1
while (not eof(1))
  input #1 a, b
  line input #1 t$
  total = total + b + len(t$)
wend
close #1
print "RESULT ", total
""",
}
PROGRAMS = {
    "sieve": (SIEVE, 50),
    "loops with GOSUB": (LOOPS, 1100),
    "strings": (STRINGS, 21000),
    "WHILE with MOD": (COLLATZ, 12000),
    "recursion": (RECURSION, 50),
    "records": (RECORDS, 50),
    "files": (FILES, 100_000),
}
COUNTING = {
    "FOR": "10 FOR I=1 TO 3000000\n20 S=S+I\n30 NEXT I",
    "WHILE": "10 WHILE I<3000000\n20 I=I+1:S=S+I\n30 WEND",
}
ENDLESS = (
    "10 GOTO 10",
    '10 A$="X":FOR I=1 TO 14:A$=A$+A$:NEXT\n20 B$=MID$(A$,2)+"Y":GOTO 20',
    "10 PRINT 1:GOTO 10",
)


def timed(command: list[object], path: Path, source: str, repeats: int) -> tuple[float, list[str]]:
    """The least CPU time, since other work on the machine only adds to it, and the answer."""
    path.write_text(source)
    usages = [measure([*command, path]) for _ in range(repeats)]
    return min(usage.cpu_seconds for usage in usages), re.findall(r"RESULT\s+(\d+)", usages[0].output)


def for_yabasic(source: str) -> str:
    """Its one-line IF has brackets and no THEN, and it has functions for MOD and \\."""
    source = source.replace("N MOD 2", "MOD(N,2)").replace("N\\2", "INT(N/2)").replace("N>1", "(N>1)")
    return re.sub(r"IF (.*) THEN", r"IF (\1)", re.sub(r"THEN (\d+)", r"THEN GOTO \1", source))


def compare(path: Path, scale: float, others: list[str], start: float) -> bool:
    rows, met = [], True
    for name, (template, size) in PROGRAMS.items():
        size = max(1, round(size * scale))
        ours, answer = timed([*SPOKENBASIC, "run"], path, template.format(size=size), REPEATS)
        rows.append([name, f"{ours:.2f} s"])
        for other in others:
            if other == "bwbasic" and template in IN_YABASIC:
                rows[-1] += ["", "", ""]
                continue
            source = IN_YABASIC.get(template) or (for_yabasic(template) if other == "yabasic" else template)
            theirs, said = timed(
                [other], path, source.format(size=size), REPEATS if other == "yabasic" else 1
            )
            if not answer or said != answer:
                sys.exit(f"{other} disagrees on {name}: {said}, not {answer}")
            rows[-1] += [f"{theirs:.2f} s", f"{ours / theirs:.3f}", f"{(ours - start) / theirs:.3f}"]
            met &= ours <= theirs * (MAX_TIMES_YABASIC if other == "yabasic" else 1 / MIN_TIMES_BWBASIC)
    headers = [heading for other in others for heading in (other, f"ours / {other}", "without start-up")]
    print(tabulate(rows, ["program", "spokenbasic", *headers], disable_numparse=True))
    return met


def long_program(lines: int, first: int) -> str:
    forms = ("LET A{d}=A{d}+{n}*2", "IF A{d}<0 THEN {n}", 'LET B$="LINE {n}"', "LET C({d})=SQR({n})")
    return "".join(f"{n} {forms[n % 4].format(n=n, d=n % 10)}\n" for n in range(first, first + lines))


def run_seconds(source: str) -> float:
    """Timed within this process, since start-up varies by as much as a short program takes."""
    started = time.process_time()
    Interpreter(source).run()
    return time.process_time() - started


def load_seconds(lines: int) -> float:
    """Each program has lines of its own, since scanned lines are remembered."""
    return min(run_seconds(long_program(lines, first=lines * turn)) for turn in (1, 2, 3))


def interrupt_seconds(source: str) -> float:
    basic = Interpreter(source, stdout=io.StringIO())
    running = threading.Thread(target=basic.run)
    running.start()
    time.sleep(0.3)
    asked = time.perf_counter()
    basic.interrupt()
    running.join()
    return time.perf_counter() - asked


@click.command(help=__doc__)
@click.option("--scale", default=1.0, show_default=True, help="Multiply the work of each program by this.")
@click.option("--without", multiple=True, type=click.Choice(PEERS), help="Leave this interpreter out.")
def main(scale: float, without: tuple[str, ...]) -> None:
    others = [name for name in PEERS if shutil.which(name) and name not in without]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        path = Path(folder, "program.bas")
        start, _ = timed([*SPOKENBASIC, "run"], path, '10 PRINT "HELLO"\n', repeats=9)
        is_fast = compare(path, scale, others, start)
    short, long = load_seconds(1_000), load_seconds(10_000)
    for_loop, while_loop = (min(run_seconds(source) for _ in range(3)) for source in COUNTING.values())
    latency = max(interrupt_seconds(source) for source in ENDLESS)
    print(f"\nstart-up: {start:.3f} s of CPU")
    print(f"loading and running 1,000 lines: {short:.2f} s; 10,000 lines: {long:.2f} s")
    print(f"three million laps of FOR: {for_loop:.2f} s; of WHILE: {while_loop:.2f} s")
    print(f"slowest interrupt of an endless loop: {latency * 1000:.1f} ms")
    targets = {
        "speed": is_fast,
        "WHILE": while_loop <= MAX_WHILE_TO_FOR * for_loop,
        "start-up": start < MAX_START_SECONDS,
        "linear loading": long < MAX_LOAD_GROWTH * short,
        "interrupt": latency < MAX_INTERRUPT_SECONDS,
    }
    if missed := [name for name, met in targets.items() if not met]:
        sys.exit(f"missed: {', '.join(missed)}")


if __name__ == "__main__":
    main()
