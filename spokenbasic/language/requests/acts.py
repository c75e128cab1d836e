"""All that an utterance can be doing, with the arguments that each act takes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine, Instruction
from spokenbasic.language.requests import debugging_plans as debugging
from spokenbasic.language.requests import line_plans as lines
from spokenbasic.language.requests import piece_plans as pieces
from spokenbasic.language.requests import text_plans as texts
from spokenbasic.language.requests.plans import Plan

POOL_OF_ROLE = {
    "old": "place",
    "old2": "place",
    "line": "line",
    "line2": "line",
    "number": "number",
    "number2": "number",
    "new": "span",
    "new2": "span",
}


@dataclass(frozen=True, eq=False)
class Act:
    name: str
    families: tuple[str, ...]
    """Acts of a family share weights, so a rare act learns from the common ones."""
    roles: tuple[str, ...]
    plans: Callable[..., Iterable[Plan]]
    """Takes the scene, and a mention for each role."""


def _act(name: str, families: str, roles: str, plans: Callable[..., Iterable[Plan]]) -> Act:
    return Act(name, tuple(families.split()), tuple(roles.split()), plans)


def _bare(name: str, intent: Instruction | None, families: str = "command") -> Act:
    return _act(name, families, "", lambda scene: [Plan([], intent)])


TALK = _bare("talk", None, "")
DICTATION = _bare("dictation", None, "")
UNMET = _bare("unmet", None, "")
"""A request that does not fit the program, or that no act can carry out."""

ACTS = (
    TALK,
    DICTATION,
    UNMET,
    _bare("run", BasicLine("RUN"), "command running"),
    _bare("list", BasicLine("LIST"), "command listing"),
    _bare("new", BasicLine("NEW")),
    _bare("cont", BasicLine("CONT")),
    _bare("renumber", BasicLine("RENUMBER"), "command renumbering"),
    _bare("files", steering.ListFiles()),
    _bare("bye", steering.Bye()),
    _bare("save", steering.Save(), "command saving"),
    _bare("undo", steering.Undo(), "command undoing"),
    _bare("redo", steering.Redo(), "command redoing"),
    _bare("again", steering.Again()),
    _bare("cancel", steering.Cancel()),
    _bare("auto", steering.AutoNumber(on=True)),
    _bare("auto-off", steering.AutoNumber(on=False)),
    _bare("page-down", steering.Page(forward=True), "command paging"),
    _bare("page-up", steering.Page(forward=False), "command paging"),
    _bare("next-line", steering.EditNeighbour(forward=True)),
    _bare("previous-line", steering.EditNeighbour(forward=False)),
    _bare("sleep", steering.Sleep()),
    _bare("wake", steering.Wake()),
    _bare("break", steering.Break()),
    _bare("help", steering.Help()),
    _bare("teach", steering.Teach()),
    _bare("learn", steering.Learn()),
    _bare("yes", steering.Answer(yes=True)),
    _bare("no", steering.Answer(yes=False)),
    _bare("step", steering.Step(), "command stepping"),
    _bare("step-over", steering.Step("over"), "command stepping"),
    _bare("step-out", steering.Step("out"), "command stepping"),
    _bare("run-again", steering.RunAgain(), "command running"),
    _bare("clear-breakpoints", steering.ClearBreakpoints(), "command breakpoint unmarking"),
    _bare("variables", steering.ShowAll("variables"), "command inspecting"),
    _bare("why", steering.Why()),
    _bare("slower", steering.RunPace(faster=False), "command pacing"),
    _bare("faster", steering.RunPace(faster=True), "command pacing"),
    _bare("open-page", steering.OpenPage()),
    _act("breakpoint", "command breakpoint", "line", lines.numbered(steering.SetBreakpoint)),
    _act(
        "clear-breakpoint", "command breakpoint unmarking", "line", lines.numbered(steering.ClearBreakpoint)
    ),
    _act("show", "command inspecting variable", "new", debugging.about_a_variable(steering.Show)),
    _act("watch", "command watching variable", "new", debugging.about_a_variable(steering.Watch)),
    _act(
        "unwatch", "command watching unmarking variable", "new", debugging.about_a_variable(steering.Unwatch)
    ),
    _act("explain", "command", "new", debugging.explain),
    _act("run-from", "command running", "number", lines.written("RUN {}")),
    _act("list-line", "command listing", "line", lines.written("LIST {}")),
    _act("list-range", "command listing range", "number number2", lines.written("LIST {}-{}")),
    _act("list-from", "command listing from", "number", lines.written("LIST {}-")),
    _act("list-up-to", "command listing", "number", lines.written("LIST -{}")),
    _act("renumber-from", "command renumbering", "number", lines.written("RENUMBER {}")),
    _act("renumber-by", "command renumbering", "number", lines.renumber_by),
    _act("renumber-from-by", "command renumbering", "number number2", lines.written("RENUMBER {},{}")),
    _act("visit", "command", "line", lines.numbered(steering.Edit)),
    _act("say", "command", "line", lines.numbered(steering.Say)),
    _act("undo-times", "command undoing", "number", lines.counted(steering.Undo)),
    _act("redo-times", "command redoing", "number", lines.counted(steering.Redo)),
    _act("choose", "command", "number", lines.counted(steering.Choose)),
    _act("save-as", "command saving naming", "new", texts.save_as),
    _act("load", "command naming", "new", texts.load),
    _act("find", "command", "new", texts.find),
    _act("delete", "edit removing deleting", "line", lines.delete),
    _act("delete-two", "edit removing deleting", "line line2", lines.delete),
    _act("delete-range", "edit removing deleting range", "number number2", lines.written("DELETE {}-{}")),
    _act("delete-between", "edit removing deleting", "number number2", lines.delete_between),
    _act("delete-from", "edit removing deleting from", "number", lines.delete_from),
    _act("delete-after", "edit removing deleting", "number", lines.delete_after),
    _act("move", "edit moving placing", "line number", lines.numbered(steering.MoveLine)),
    _act("copy", "edit copying placing", "line number", lines.numbered(steering.CopyLine)),
    _act("move-range", "edit moving block", "line line2 number", lines.numbered(steering.MoveLines)),
    _act("copy-range", "edit copying block", "line line2 number", lines.numbered(steering.CopyLines)),
    _act("move-after", "edit moving after", "line line2", lines.beside(steering.MoveLine, after=True)),
    _act("move-before", "edit moving before", "line line2", lines.beside(steering.MoveLine, after=False)),
    _act("copy-after", "edit copying after", "line line2", lines.beside(steering.CopyLine, after=True)),
    _act("swap", "edit swapping", "line line2", lines.swap),
    _act("join", "edit joining", "line line2", lines.join),
    _act("join-next", "edit joining", "line", lines.join_neighbour(after=True)),
    _act("join-previous", "edit joining", "line", lines.join_neighbour(after=False)),
    _act("split", "edit splitting", "line", lines.split),
    _act("split-to", "edit splitting", "line number", lines.split),
    _act("split-at", "edit splitting", "old line", lines.split_at),
    _act("line-after", "edit adding after lining", "line new", lines.insert(after=True)),
    _act("line-before", "edit adding before lining", "line new", lines.insert(after=False)),
    _act("line-at", "edit adding lining", "number new", lines.write),
    _act("comment", "edit", "line", pieces.comment_out),
    _act("uncomment", "edit", "line", pieces.uncomment),
    _act("change", "edit piece changing", "old line new", pieces.change),
    _act("change-each", "edit piece changing each", "old line new", pieces.change_each),
    _act("change-in-two", "edit piece changing", "old line new line2", pieces.change_in_two),
    _act("change-two", "edit piece changing", "old line new old2 new2", pieces.change_two),
    _act("everywhere", "edit changing each", "old new", pieces.change_everywhere),
    _act("overwrite", "edit piece", "line new", pieces.overwrite),
    _act("exchange", "edit piece swapping", "old line old2", pieces.exchange),
    _act("insert-after", "edit piece adding inserting after", "old line new", pieces.insert(after=True)),
    _act("insert-before", "edit piece adding inserting before", "old line new", pieces.insert(after=False)),
    _act("insert-between", "edit piece adding", "old line new old2", pieces.insert_between),
    _act("append", "edit piece adding", "line new", pieces.append),
    _act("prepend", "edit piece adding before", "line new", pieces.prepend),
    _act("remove", "edit piece removing cutting", "old line", pieces.remove),
    _act("remove-each", "edit piece removing cutting each", "old line", pieces.remove_each),
    _act("remove-after", "edit piece removing", "old line", pieces.remove_beyond(after=True)),
    _act("remove-before", "edit piece removing", "old line", pieces.remove_beyond(after=False)),
    _act("remove-onwards", "edit piece removing", "old line", pieces.remove_onwards),
    _act("bracket", "edit piece wrapping", "old line", pieces.wrap("({})")),
    _act("quote", "edit piece wrapping", "old line", pieces.wrap('"{}"')),
    _act("apply", "edit piece wrapping", "old line new", pieces.apply),
    _act("flank", "edit piece wrapping", "old line new", pieces.flank),
    _act("negate", "edit piece", "old line", pieces.wrap("-{}")),
    _act("lower", "edit piece casing lowering", "old line", texts.recase(str.lower)),
    _act("upper", "edit piece casing raising", "old line", texts.recase(str.upper)),
    _act("title", "edit piece casing titling", "old line", texts.recase(texts.capitalized)),
    _act("lower-all", "edit piece casing lowering", "line", texts.recase_all(str.lower)),
    _act("upper-all", "edit piece casing raising", "line", texts.recase_all(str.upper)),
    _act("title-all", "edit piece casing titling", "line", texts.recase_all(texts.capitalized)),
    _act("title-words", "edit piece casing titling", "old line", texts.recase(texts.titled)),
    _act("title-all-words", "edit piece casing titling", "line", texts.recase_all(texts.titled)),
    _act("plural", "edit piece", "old line", texts.plural),
    _act("figures", "edit piece", "old line", texts.figures),
    _act("hyphenate", "edit piece", "old line", texts.hyphenate),
    _act("respell", "edit piece", "old line new", texts.respell),
)
