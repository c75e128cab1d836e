"""What the acts on whole lines, and the commands with numbers, can come to."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable

from spokenbasic.editor.numbering import room_beside
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine, Instruction
from spokenbasic.language.requests.mentions import Mention, Scene
from spokenbasic.language.requests.piece_plans import Plans
from spokenbasic.language.requests.plans import Plan
from spokenbasic.language.requests.writings import writings

_MOST_TIMES = 99


def written(form: str) -> Callable[..., Plans]:
    """One of BASIC's own commands."""

    def plans(scene: Scene, *said: Mention) -> Plans:
        numbers = [each.number for each in said]
        is_in_order = "-" not in form or numbers == sorted(set(numbers))
        if is_in_order and all(each.how == "number" for each in said):
            yield Plan([], BasicLine(form.format(*numbers)))

    return plans


def numbered(record: Callable[..., Instruction]) -> Callable[..., Plans]:
    return lambda scene, *said: iter([Plan([], record(*(each.number for each in said)))])


def counted(record: Callable[[int], Instruction]) -> Callable[..., Plans]:
    def plans(scene: Scene, count: Mention) -> Plans:
        if 0 < count.number <= _MOST_TIMES:
            yield Plan([], record(count.number))

    return plans


def renumber_by(scene: Scene, step: Mention) -> Plans:
    yield Plan([], BasicLine(f"RENUMBER {step.number},{step.number}"))


def _delete_rows(scene: Scene, start: int, stop: int) -> Plans:
    if numbers := scene.document.numbers[start:stop]:
        yield Plan([], BasicLine(f"DELETE {numbers[0]}" + f"-{numbers[-1]}" * (len(numbers) > 1)))


def _row(scene: Scene, line: Mention) -> int:
    return bisect_left(scene.document.numbers, line.number)


def _exist(scene: Scene, *lines: Mention) -> bool:
    return all(line.number in scene.document.lines for line in lines)


def delete(scene: Scene, *lines: Mention) -> Plans:
    if _exist(scene, *lines):
        rows = sorted(_row(scene, line) for line in lines)
        if rows[-1] - rows[0] < len(rows):
            yield from _delete_rows(scene, rows[0], rows[-1] + 1)
        else:
            yield Plan([], steering.Rewrite(tuple(str(scene.document.numbers[row]) for row in rows)))


def delete_between(scene: Scene, first: Mention, last: Mention) -> Plans:
    return _delete_rows(scene, bisect_right(scene.document.numbers, first.number), _row(scene, last))


def delete_from(scene: Scene, line: Mention) -> Plans:
    if _exist(scene, line):
        yield Plan([], BasicLine(f"DELETE {line.number}-"))


def delete_after(scene: Scene, line: Mention) -> Plans:
    numbers = scene.document.numbers
    if _exist(scene, line):
        yield from _delete_rows(scene, bisect_right(numbers, line.number), len(numbers))


def beside(record: Callable[[int, int], Instruction], after: bool) -> Callable[..., Plans]:
    def plans(scene: Scene, line: Mention, neighbour: Mention) -> Plans:
        if _exist(scene, line, neighbour) and not scene.document.is_numbered:
            makes_room = record is steering.MoveLine and line.number < neighbour.number
            yield Plan([], record(line.number, neighbour.number + after - makes_room))
        elif _exist(scene, line, neighbour):
            try:
                free, room = room_beside(scene.document.program, neighbour.number, after)
            except SpokenBasicError:
                return
            if not room.numbers:
                yield Plan([], record(line.number, free))

    return plans


def swap(scene: Scene, line: Mention, other: Mention) -> Plans:
    yield Plan([], steering.SwapLines(*sorted((line.number, other.number))))


def join(scene: Scene, line: Mention, other: Mention) -> Plans:
    apart = abs(_row(scene, line) - _row(scene, other))
    yield Plan([f"neighbours:{apart == 1}"], steering.JoinLines(*sorted((line.number, other.number))))


def join_neighbour(after: bool) -> Callable[..., Plans]:
    def plans(scene: Scene, line: Mention) -> Plans:
        first, numbers = _row(scene, line) - (not after), scene.document.numbers
        if _exist(scene, line) and 0 <= first < len(numbers) - 1:
            yield Plan([], steering.JoinLines(numbers[first], numbers[first + 1]))

    return plans


def split(scene: Scene, line: Mention, to: Mention | None = None) -> Plans:
    yield Plan([], steering.SplitLine(line.number, to=to.number if to else None))


def split_at(scene: Scene, old: Mention, _: Mention) -> Plans:
    line = scene.anatomy(old.number)
    for side, at in (("before", old.run.first - 1), ("at", old.run.last), ("after", old.run.last + 1)):
        if line.kind_at(at) == "colon":
            colons = sum(unit.kind == "colon" for unit in line.units[: at + 1])
            yield Plan([f"split:{side}"], steering.SplitLine(old.number, colons))


def insert(after: bool) -> Callable[..., Plans]:
    def plans(scene: Scene, line: Mention, new: Mention) -> Plans:
        for each in writings(scene, new.start, new.end, False):
            if each.is_a_statement:
                yield Plan(each.features, steering.InsertLine(after, line.number, each.text))

    return plans


def write(scene: Scene, number: Mention, new: Mention) -> Plans:
    for each in writings(scene, new.start, new.end, False):
        if each.is_a_statement:
            line = f"{number.number} {each.text}"
            yield Plan(
                each.features, BasicLine(line) if scene.document.is_numbered else steering.Rewrite((line,))
            )
