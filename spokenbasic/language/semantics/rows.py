"""Ranks what only a program without line numbers has: blocks, procedures, records and labels."""

import re

from spokenbasic.basic import Block, Declared, TokenKind, outline, tokenize_row
from spokenbasic.editor.rows.blocks import LOOPS
from spokenbasic.language.semantics.plain_words import is_seldom_a_name
from spokenbasic.language.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    PLAUSIBLE,
    UNLIKELY,
    Expectations,
    Likelihood,
)

_LAST_NAME = re.compile(r"([A-Z][A-Z0-9]*)(?:\(.*\))?$")
_ANY_OF = {"END BLOCK": tuple(Block), "END LOOP": LOOPS, "EXIT LOOP": LOOPS, "WEND": (Block.DO, Block.WHILE)}
_ANY_OF["LOOP"] = _ANY_OF["WEND"]


def _only_if(condition: object) -> Likelihood:
    return LIKELY if condition else EXCLUDED


def while_empty(facts: Expectations, text: str, before: str) -> Likelihood:
    return _only_if(not (facts.lines or facts.context.auto_number or before[:1].isdigit()))


def with_subs(facts: Expectations, text: str, before: str) -> Likelihood:
    return _only_if(facts.setting.subs)


def with_records(facts: Expectations, text: str, before: str) -> Likelihood:
    return _only_if(facts.setting.fields)


def with_text_names(facts: Expectations, text: str, before: str) -> Likelihood:
    return _only_if(facts.setting.text_names)


def in_a_type(facts: Expectations, text: str, before: str) -> Likelihood:
    return _only_if(facts.setting.innermost is Block.TYPE)


def is_free(name: str) -> bool:
    """QBasic reserves more words than a numbered program does."""
    return [token.kind for token in tokenize_row(f"LET {name}")[1:]] == [TokenKind.NAME]


def blocks_ended(text: str) -> tuple[Block, ...]:
    """The blocks of which one must be open for a statement that ends, divides or leaves one."""
    shape = outline(text)
    left = [block for block in Block if text == f"EXIT {block.name}"]
    return _ANY_OF.get(text) or shape.closes[:1] or tuple(filter(None, [shape.continues, *left]))


def of_a_block(facts: Expectations, text: str, before: str) -> Likelihood:
    blocks, setting = blocks_ended(text), facts.setting
    if setting.innermost in blocks:
        return LIKELY
    if any(span.block in blocks for span in setting.around):
        return LIKELY if text.startswith("EXIT") else PLAUSIBLE
    return IMPROBABLE


def new_name(facts: Expectations, name: str, before: str) -> Likelihood:
    if not is_free(name):
        return EXCLUDED
    if is_seldom_a_name(name):
        return IMPROBABLE
    return LIKELY if name in facts.mentioned or not facts.mentioned else PLAUSIBLE


def called(facts: Expectations, name: str, before: str) -> Likelihood:
    """The main program is mostly said before its procedures."""
    if name in facts.setting.subs:
        return LIKELY
    return IMPROBABLE if name in facts.assigned else new_name(facts, name, before)


def known_sub(facts: Expectations, name: str, before: str) -> Likelihood:
    return _only_if(name in facts.setting.subs)


def known_block(facts: Expectations, name: str, before: str) -> Likelihood:
    names = {span.opening.name.rstrip("$%!#&") for span in facts.setting.spans if span.block is not Block.FOR}
    return (
        LIKELY if name in names else IMPROBABLE if is_free(name) and not is_seldom_a_name(name) else EXCLUDED
    )


def function_name(facts: Expectations, name: str, before: str) -> Likelihood:
    if not is_free(name) or is_seldom_a_name(name):
        return EXCLUDED
    if name in {each.rstrip("$%!#&") for each in facts.setting.named(Declared.FUNCTION)}:
        return LIKELY
    if {name, f"{name}$"} & facts.assigned or len(name) == 1:
        return IMPROBABLE
    return PLAUSIBLE if {name, f"{name}$"} & facts.mentioned.keys() else UNLIKELY


def type_name(facts: Expectations, name: str, before: str) -> Likelihood:
    return LIKELY if name in facts.setting.named(Declared.TYPE) else IMPROBABLE if is_free(name) else EXCLUDED


def field_name(facts: Expectations, name: str, before: str) -> Likelihood:
    return LIKELY if name in facts.setting.fields else IMPROBABLE if is_free(name) else EXCLUDED


def text_name(facts: Expectations, text: str, before: str) -> Likelihood:
    return _only_if(_is_text(facts, text))


def number_field(facts: Expectations, text: str, before: str) -> Likelihood:
    return _only_if(not _is_text(facts, text))


def _is_text(facts: Expectations, text: str) -> bool:
    last = _LAST_NAME.search(text.rpartition(".")[2])
    return last is not None and last[1] in facts.setting.text_names


def new_label(facts: Expectations, name: str, before: str) -> Likelihood:
    """Unlike a variable, it is often a word such as "again"."""
    return _only_if(is_free(name))


def label_name(facts: Expectations, name: str, before: str) -> Likelihood:
    """ "Go to the top" and "go to greet" move within the program."""
    if name in facts.setting.labels:
        return LIKELY
    is_a_place = name in ("TOP", "BOTTOM", "START", "MAIN") or name in facts.setting.declared
    return IMPROBABLE if is_a_place and not before.startswith("IF") else new_name(facts, name, before)


def array_name(facts: Expectations, name: str, before: str) -> Likelihood:
    declared = facts.setting.declared.get(name)
    return LIKELY if name in facts.ranks or (declared and declared.is_array) else IMPROBABLE
