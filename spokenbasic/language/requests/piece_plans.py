"""What the acts on a piece of a line can come to."""

from collections.abc import Callable, Iterator
from itertools import product

from spokenbasic.basic import is_name
from spokenbasic.editor.pieces import Occurrence, find_occurrences
from spokenbasic.intents import steering
from spokenbasic.intents.steering import Piece
from spokenbasic.language.requests.anatomy import Anatomy, Run
from spokenbasic.language.requests.mentions import Mention, Scene
from spokenbasic.language.requests.plans import Plan, Splice, result_of
from spokenbasic.language.requests.suiting import between, in_place_of
from spokenbasic.language.requests.writings import Writing, colour_named, writings, writings_at

Plans = Iterator[Plan]
_JOINERS = (",", ";", ":")
_ARITHMETIC = ("+", "-", "*", "/")
_OPERANDS = frozenset({"name", "suffix", "number", "numeral", "quote", "close", "jump", "word", "function"})
_LINKS = frozenset({"separator", "sign", "colon"})
_MOST_RUNS = 40


def place_of(line: Anatomy, run: Run) -> Occurrence:
    first, last = line.units[run.first], line.units[run.last]
    return Occurrence(first.start, last.end, bool(first.prose) and first.prose == last.prose)


def change(scene: Scene, old: Mention, _: Mention, new: Mention) -> Plans:
    line, run = scene.anatomy(old.number), old.run
    way = "exact" if old.how in ("letter", "space") else "replace"
    for each in writings_at(scene, new, old.number, run, old.place.in_prose):
        is_small = way == "exact" and line.line[old.place.start].islower()
        splice = Splice(old.number, old.place, way, each.text.lower() if is_small else each.text)
        features = [*in_place_of(line, run, old.kind, each), f"how:{old.how} {old.kind == each.kind}"]
        yield Plan(features, splices=(splice,))
        if old.kind == each.kind == "name" and run.last > run.first and len(each.parts.units) == 1:
            stem = splice._replace(place=place_of(line, Run(run.first, run.first)))
            yield Plan([*features, "keeps suffix"], splices=(stem,))


def _like(scene: Scene, old: Mention, number: int) -> list[Occurrence]:
    text = scene.document.lines[old.number][old.place.start : old.place.end]
    places = [each for each in find_occurrences(scene.document.lines[number], Piece(text)) if each.start]
    return [each for at, each in enumerate(places) if not at or not _overlap(each, places[at - 1])]


def _overlap(one: Occurrence, other: Occurrence) -> bool:
    return one.start < other.end and other.start < one.end


def change_each(scene: Scene, old: Mention, line: Mention, new: Mention) -> Plans:
    if len(places := _like(scene, old, old.number)) > 1:
        for features, _, (splice,) in change(scene, old, line, new):
            yield Plan(features, splices=tuple(splice._replace(place=place) for place in places))


def change_in_two(scene: Scene, old: Mention, line: Mention, new: Mention, other: Mention) -> Plans:
    if other.number in scene.document.lines and (places := _like(scene, old, other.number)):
        for features, _, (splice,) in change(scene, old, line, new):
            yield Plan(features, splices=(splice, splice._replace(line=other.number, place=places[-1])))


def change_two(
    scene: Scene, old: Mention, line: Mention, new: Mention, old2: Mention, new2: Mention
) -> Plans:
    if not _overlap(old.place, old2.place) and max(old.end, new.end) <= min(old2.start, new2.start):
        for one, other in product(change(scene, old, line, new), change(scene, old2, line, new2)):
            yield Plan(one.features + other.features, splices=one.splices + other.splices)


def change_everywhere(scene: Scene, old: Mention, new: Mention) -> Plans:
    if old.how not in ("said", "sound"):
        return
    line = scene.anatomy(old.number)
    was = line.line[old.place.start : old.place.end].upper()
    is_said = scene.utterance.has_class("all") or scene.utterance.has_class("rename")
    having = (scene.anatomy(number) for number in (*scene.in_focus, *scene.others) if number != old.number)
    if not is_said and not any(line.texts[old.run.first] in each.texts for each in having):
        return
    for each in writings(scene, new.start, new.end, old.place.in_prose):
        features = [
            *in_place_of(line, old.run, old.kind, each),
            f"everywhere:{old.kind}",
            f"all is said:{is_said}",
        ]
        is_a_rename = old.kind == "name" and is_name(each.text)
        # Other pieces are slow to try in every line, so one line must bear the change first.
        trial = Plan([], splices=(Splice(old.number, old.place, "replace", each.text),))
        if not is_a_rename and not result_of(trial, scene.document):
            continue
        if is_a_rename and scene.utterance.has_class("rename"):
            yield Plan(features, steering.Rename(was, each.text))
        else:
            yield Plan(features, steering.Change(Piece(was), Piece(each.text), everywhere=True))


def overwrite(scene: Scene, said: Mention, new: Mention) -> Plans:
    """Only what is new was said, so the place is one that is like it."""
    if said.number not in scene.document.lines:
        return
    line, utterance = scene.anatomy(said.number), scene.utterance
    named = {atom.text for atom in utterance.of_kind("names") if not new.start <= atom.start < new.end}
    for each, run in _overwritings(scene, said.number, new):
        kind, roles = line.kind_of(run), line.names_of.get(run, ["part"])
        features = in_place_of(line, run, kind, each)
        features += [f"over:{role}" for role in roles] + [f"over:{role} {each.kind}" for role in roles]
        features += ["role is said"] * (not named.isdisjoint(roles))
        features += _nearness(line, run, each)
        yield Plan(features, splices=(Splice(said.number, place_of(line, run), "replace", each.text),))


def _overwritings(scene: Scene, number: int, new: Mention) -> Iterator[tuple[Writing, Run]]:
    line = scene.anatomy(number)
    if colour_named(scene, new) and (runs := line.regions.get("colour")):
        yield from ((each, run) for run in runs for each in writings_at(scene, new, number, run, False))
        return
    for in_prose in (False, True)[: 1 + ("text" in line.regions)]:
        for each in writings(scene, new.start, new.end, in_prose):
            for run in list(dict.fromkeys(_runs_like(line, each, in_prose)))[:_MOST_RUNS]:
                yield each, run


def _runs_like(line: Anatomy, new: Writing, in_prose: bool) -> Iterator[Run]:
    texts, count = new.parts.texts, len(line.units)
    if not texts:
        return
    is_long = len(texts) > 1 or new.kind in ("keyword", "name", "number", "word")
    runs = [
        run
        for run, roles in line.names_of.items()
        if line.kind_of(run).replace("jump", "number") == new.kind
        or (is_long and roles != [line.kind_of(run)])
        or (in_prose and new.kind != "mark")
    ]
    if len(texts) > 1:
        starts = [at for at in range(count) if line.texts[at] == texts[0]]
        ends = [at for at in range(count) if line.texts[at] == texts[-1]]
        runs += [Run(first, last) for first in starts for last in ends if first < last]
        for size in range(max(len(texts) - 2, 0), len(texts) + 1):
            runs += [Run(at, at + size) for at in starts] + [Run(at - size, at) for at in ends]
    for run in runs:
        is_inside = run.first >= 0 and run.last < count
        if is_inside and line.is_whole(run) and place_of(line, run).in_prose == in_prose:
            yield run


def _nearness(line: Anatomy, run: Run, new: Writing) -> list[str]:
    """A number is mostly changed to one of about its size, and more often the last than the first."""
    try:
        old, value = abs(float("".join(line.texts[run.first : run.last + 1]))), abs(float(new.text))
    except ValueError:
        return [f"at the end:{run.last >= len(line.units) - 2}"]
    ratio = (max(old, value) + 0.01) / (min(old, value) + 0.01)
    is_last = line.regions.get("number", [run])[-1].last == run.last
    size = sum(ratio > bound for bound in (1.5, 3, 10))
    return [f"ratio:{size}", f"last number:{is_last}", f"decimals:{old % 1 > 0} {value % 1 > 0}"]


def exchange(scene: Scene, old: Mention, _: Mention, other: Mention) -> Plans:
    text = scene.document.lines[old.number]
    if not _overlap(old.place, other.place) and old.start < other.start:
        pairs = ((old.place, other.place), (other.place, old.place))
        splices = tuple(
            Splice(old.number, here, "exact", text[there.start : there.end]) for here, there in pairs
        )
        yield Plan([f"exchanged alike:{old.kind == other.kind}"], splices=splices)


def _joined(
    scene: Scene, line: Anatomy, before: int, new: Writing, in_prose: bool
) -> Iterator[tuple[str, list[str]]]:
    """The new words as they are, and with a joining sign that was left unsaid."""
    yield new.text, between(line, before, before + 1, new)
    first, last = new.parts.kind_at(0), new.parts.kind_at(len(new.parts.units) - 1)
    if in_prose or first not in _OPERANDS | {"keyword"} or last not in _OPERANDS | {"keyword"}:
        return
    follows = line.kind_at(before) in _OPERANDS or (first == "keyword" and before >= 0)
    said = [atom.text for atom in scene.utterance.of_kind("writes") if atom.text in _JOINERS + _ARITHMETIC]
    for sign in dict.fromkeys([*_JOINERS, *said]):
        features = [f"joined:{sign} {first}", f"joined as elsewhere:{sign in line.texts}"]
        features.append(f"joined as said:{sign in said} {sign in _JOINERS}")
        features.append(f"joined in:{line.text_at(0) if line.kind_at(0) == 'keyword' else 'LET'} {sign}")
        yield sign + new.text if follows else new.text + sign, [*new.features, *features]


def insert(after: bool) -> Callable[..., Plans]:
    def plans(scene: Scene, old: Mention, _: Mention, new: Mention) -> Plans:
        line, run, way = scene.anatomy(old.number), old.run, "after" if after else "before"
        anchors = [(old.place, run.last if after else run.first - 1, "as said")]
        edge = run.last + 1 if after else run.first - 1
        if old.place.in_prose and line.kind_at(edge) == "quote":
            anchors.append((place_of(line, Run(edge, edge)), edge - (not after), "past the quote"))
        if old.kind == "quote":
            anchors.append((Occurrence(old.place.start, old.place.end, True), anchors[0][1], "in the quote"))
        for place, before, where in anchors:
            for each in writings(scene, new.start, new.end, place.in_prose):
                for text, features in _joined(scene, line, before, each, place.in_prose):
                    features = [*features, f"anchor:{where}", f"anchor:{where} {each.kind}"]
                    if old.how == "letter":
                        point = place.end if after else place.start
                        splice = Splice(old.number, Occurrence(point, point, True), "exact", text)
                    else:
                        splice = Splice(old.number, place, way, text)
                    yield Plan(features, splices=(splice,))

    return plans


def insert_between(scene: Scene, old: Mention, line: Mention, new: Mention, other: Mention) -> Plans:
    if old.start < other.start and 0 < other.run.first - old.run.last <= 2:
        yield from insert(after=True)(scene, old, line, new)
        if scene.anatomy(old.number).line[old.place.end : other.place.start] == " " and old.place.in_prose:
            gap = Occurrence(old.place.end, other.place.start, True)
            for each in writings(scene, new.start, new.end, True):
                if each.kind == "mark":
                    splice = Splice(old.number, gap, "exact", each.text)
                    yield Plan([*each.features, f"fills the gap:{each.text}"], splices=(splice,))


def _at_points(scene: Scene, number: int, new: Mention, points: list[tuple[int, int, bool, str]]) -> Plans:
    """Each point is the unit before it, its column, whether it is in prose, and a name for it."""
    line = scene.anatomy(number)
    for before, column, in_prose, where in points:
        for each in writings(scene, new.start, new.end, in_prose):
            for text, features in _joined(scene, line, before, each, in_prose):
                splice = Splice(number, Occurrence(column, column, in_prose), "append", text)
                sign = each.text if each.kind in ("mark", "separator") else each.kind
                yield Plan([*features, f"point:{where}", f"point:{where} {sign}"], splices=(splice,))


def append(scene: Scene, said: Mention, new: Mention) -> Plans:
    if said.number not in scene.document.lines or not (line := scene.anatomy(said.number)).units:
        return
    last = len(line.units) - 1
    points = [(last, len(line.line), False, "end")] * (line.texts[0] != "REM")
    for run in line.regions.get("text", [])[-1:]:
        is_quoted = line.kind_at(run.last + 1) == "quote"
        column = line.units[run.last + 1].start if is_quoted else line.units[run.last].end
        points.append((run.last, column, True, f"text {run.last + is_quoted == last}"))
    for run in line.regions.get("condition", [])[:1]:
        points.append((run.last, line.units[run.last].end, False, "condition"))
    yield from _at_points(scene, said.number, new, points)


def prepend(scene: Scene, said: Mention, new: Mention) -> Plans:
    if said.number not in scene.document.lines or not (line := scene.anatomy(said.number)).units:
        return
    points = [(-1, line.units[0].start, False, "start")]
    for role, in_prose in (("text", True), ("arguments", False)):
        for run in line.regions.get(role, [])[:1]:
            points.append((run.first - 1, line.units[run.first].start, in_prose, f"first {role}"))
    yield from _at_points(scene, said.number, new, points)


def _removal(number: int, line: Anatomy, run: Run, how: str) -> Plan:
    features = [f"removed:{how}", f"pair:{line.kind_at(run.first - 1)} {line.kind_at(run.last + 1)}"]
    return Plan(features, splices=(Splice(number, place_of(line, run), "remove"),))


def remove(scene: Scene, old: Mention, _: Mention) -> Plans:
    line, (first, last), number = scene.anatomy(old.number), old.run, old.number
    if old.how in ("letter", "space"):
        way = "exact" if old.how == "letter" else "remove"
        yield Plan([f"removed:{old.how}"], splices=(Splice(number, old.place, way),))
        return
    yield _removal(number, line, old.run, f"alone {old.kind}")
    is_call = old.kind == "function"
    for pair in (*line.regions.get("brackets", []), *line.regions.get("quotes", [])):
        if pair == old.run or (first == last and (first in pair or (is_call and pair.first == first + 1))):
            ends = (Run(min(first, pair.first), pair.first), Run(pair.last, pair.last))
            splices = tuple(Splice(number, place_of(line, end), "remove") for end in ends)
            within = f"{line.kind_at(pair.first)} {min(pair.last - pair.first, 3)}"
            yield Plan([f"removed:pair {old.how}", f"removed:pair of {within}"], splices=splices)
    if old.place.in_prose:
        if line.kind_at(first - 1) != "quote" or line.kind_at(last + 1) != "quote":
            return
        first, last = first - 1, last + 1
    if line.kind_at(first - 1) in _LINKS or line.text_at(first - 1) in ("AND", "OR", "STEP", "ELSE"):
        yield _removal(number, line, Run(first - 1, last), f"with the sign before {old.place.in_prose}")
    if line.kind_at(last + 1) in _LINKS or line.text_at(last + 1) in ("AND", "OR"):
        yield _removal(number, line, Run(first, last + 1), f"with the sign after {old.place.in_prose}")
    if old.kind == "keyword":
        statements = [run for run in line.regions["statement"] if run.first == first and run.last > last]
        governed = line.value_from(last + 1)
        for run in statements or ([Run(first, governed.last)] if governed else []):
            yield _removal(number, line, run, "with what it governs")


def remove_each(scene: Scene, old: Mention, _: Mention) -> Plans:
    if len(places := _like(scene, old, old.number)) > 1:
        yield Plan([], splices=tuple(Splice(old.number, place, "remove") for place in places))


def _stretches(line: Anatomy, old: Mention, edge: int, after: bool) -> Iterator[tuple[Run, str]]:
    """From a unit to the end of the string or of the line, or else from their start."""
    texts = [run for run in line.regions.get("text", []) if run.first <= old.run.first <= run.last]
    for run in texts:
        yield Run(edge, run.last) if after else Run(run.first, edge), "text"
    edge += (1 if after else -1) * (bool(texts) and line.kind_at(edge) == "quote")
    yield Run(edge, len(line.units) - 1) if after else Run(0, edge), "line"


def _remove_stretch(scene: Scene, old: Mention, edge: int, after: bool) -> Plans:
    line = scene.anatomy(old.number)
    for run, extent in _stretches(line, old, edge, after):
        if run.first <= run.last and line.is_whole(run):
            yield _removal(old.number, line, run, f"rest of {extent}")


def remove_beyond(after: bool) -> Callable[..., Plans]:
    return lambda scene, old, _: _remove_stretch(
        scene, old, old.run.last + 1 if after else old.run.first - 1, after
    )


def remove_onwards(scene: Scene, old: Mention, _: Mention) -> Plans:
    return _remove_stretch(scene, old, old.run.first, after=True)


def _wrapped(scene: Scene, old: Mention, form: str, features: list[str]) -> Plan:
    text = form.format(scene.document.lines[old.number][old.place.start : old.place.end])
    return Plan([*features, f"wrapped:{old.kind}"], splices=(Splice(old.number, old.place, "exact", text),))


def wrap(form: str) -> Callable[..., Plans]:
    return lambda scene, old, _: iter([_wrapped(scene, old, form, [])])


def apply(scene: Scene, old: Mention, _: Mention, new: Mention) -> Plans:
    for each in writings(scene, new.start, new.end, False):
        if each.kind == "function" and not old.place.in_prose:
            yield _wrapped(scene, old, each.text + "({})", [])


def flank(scene: Scene, old: Mention, _: Mention, new: Mention) -> Plans:
    for each in writings(scene, new.start, new.end, True):
        if old.place.in_prose and each.text and not each.text.strip("*-=!#+. "):
            yield _wrapped(scene, old, each.text + "{}" + each.text, each.features)


def comment_out(scene: Scene, said: Mention) -> Plans:
    if said.number in scene.document.lines and (units := scene.anatomy(said.number).units):
        start = Occurrence(units[0].start, units[0].start, False)
        if units[0].text != "REM":
            yield Plan([], splices=(Splice(said.number, start, "exact", "REM "),))


def uncomment(scene: Scene, said: Mention) -> Plans:
    if said.number in scene.document.lines and (line := scene.anatomy(said.number)).text_at(0) in (
        "REM",
        "'",
    ):
        yield Plan([], splices=(Splice(said.number, place_of(line, Run(0, 0)), "remove"),))
