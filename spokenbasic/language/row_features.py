"""The ranker's features of a candidate in a program without line numbers, where any statement is stored."""

from spokenbasic.basic import Block, outline
from spokenbasic.language.meaning import Kind, Meaning
from spokenbasic.language.semantics.ranks import Expectations
from spokenbasic.language.semantics.rows import blocks_ended


def features_among_rows(meaning: Meaning, facts: Expectations) -> dict[str, float]:
    if meaning.kind is not Kind.LINE:
        return {"edit among rows": meaning.kind is Kind.EDIT}
    text, innermost = meaning.text.partition("\n")[0], facts.setting.innermost
    ended, shape = blocks_ended(text), outline(text)
    awaits_a_case = facts.current_line.upper().split()[1:2] == ["SELECT"] and innermost is Block.SELECT
    is_alone_in_its_block = innermost is Block.TYPE or awaits_a_case
    elsewhere = (
        name for name in facts.of(text).read if name in facts.mentioned and name not in facts.assigned
    )
    return {
        "row": 1,
        "row: ends or divides the open block": innermost in ended,
        "row: opens a block": bool(shape.opens),
        "row: cannot stand there": meaning.changes is None
        or (is_alone_in_its_block and innermost not in ended and not shape.declares),
        "row: reads a name that has no value here": sum(name not in facts.ranks for name in elsewhere),
    }
