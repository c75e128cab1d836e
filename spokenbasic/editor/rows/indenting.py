"""Indents the rows that an edit brought or moved to another depth. All others stay as they were."""

from collections import Counter
from dataclasses import replace

from spokenbasic.basic import Line, Program
from spokenbasic.editor.rows.blocks import Blocks, blocks_of

USUAL_INDENT = "    "


def indented(before: Program, after: Program) -> Program:
    old, new, lines = blocks_of(before), blocks_of(after), list(after.lines)
    earlier = {line.identity: (line, depth) for line, depth in zip(before.lines, old.depths, strict=True)}
    unit = _unit_of(before, old)
    for index, (line, depth, holder) in enumerate(zip(after.lines, new.depths, new.holders, strict=True)):
        was, was_depth = earlier.get(line.identity, (None, None))
        if was and was_depth == depth and was.text.strip():
            if was.text is line.text:
                continue
            margin = _margin(was)
        elif holder:
            margin = _margin(lines[holder.first - 1]) + unit * (depth - new.depths[holder.first - 1])
        else:
            margin = ""
        if (text := line.text.strip() and margin + line.text.lstrip()) != line.text:
            lines[index] = replace(line, text=text)
    return after if lines == list(after.lines) else after.with_lines(lines)


def _margin(line: Line) -> str:
    return line.text[: len(line.text) - len(line.text.lstrip())]


def _unit_of(program: Program, blocks: Blocks) -> str:
    """The step by which most of its blocks are indented."""
    lines = program.lines
    steps = Counter(
        _margin(lines[span.first])[len(_margin(lines[span.first - 1])) :]
        for span in blocks.spans
        if span.first < len(lines) and blocks.depths[span.first] > blocks.depths[span.first - 1]
    )
    return next((step for step, _ in steps.most_common() if step), USUAL_INDENT)
