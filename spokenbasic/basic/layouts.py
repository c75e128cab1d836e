"""Laying a program out, checking it and loading it, in whichever way its dialect needs.

QBasic's modules are imported only when they are needed, so that other programs start sooner.
"""

from collections.abc import Sequence

from spokenbasic.basic.compiling.checks import check_program
from spokenbasic.basic.compiling.layout import Layout
from spokenbasic.basic.compiling.numbered import NumberedLayout
from spokenbasic.basic.compiling.review import review_program
from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing.tokens import Token
from spokenbasic.basic.parsing.unsupported import refuse_graphics_and_sound
from spokenbasic.basic.program import Program
from spokenbasic.basic.records import BasicWarning
from spokenbasic.basic.running.loaded import Loaded
from spokenbasic.basic.running.numbered import LoadedNumbered
from spokenbasic.basic.running.runtime import Runtime


def lay_out(program: Program, dialect: Dialect, former: Layout | None = None) -> Layout:
    """`former` is the layout whose variables are to stay. Raises the first fault of a QBasic program."""
    if not dialect.is_qbasic:
        return NumberedLayout(program, dialect)
    from spokenbasic.basic.qbasic.layout import QBasicLayout

    return QBasicLayout(program, former if isinstance(former, QBasicLayout) else None)


def checked(layout: Layout) -> Layout:
    if isinstance(layout, NumberedLayout):
        check_program(layout)
    return layout


def refuse_graphics(layout: Layout) -> None:
    """And sound, before anything runs."""
    texts = {step.line: step.text for step in layout.steps if step.line is not None and step.text}
    for line, text in texts.items():
        try:
            refuse_graphics_and_sound(
                layout.tokens[line] if isinstance(layout, NumberedLayout) else _row(text)
            )
        except BasicError as error:
            raise error.at(line, text) from None


def _row(text: str) -> Sequence[Token]:
    from spokenbasic.basic.qbasic.scanner import tokenize_row

    return tokenize_row(text)


def review(layout: Layout) -> tuple[BasicWarning, ...]:
    if isinstance(layout, NumberedLayout):
        return review_program(layout)
    from spokenbasic.basic.qbasic import review
    from spokenbasic.basic.qbasic.layout import QBasicLayout

    assert isinstance(layout, QBasicLayout)
    return review.review(layout)


def load(layout: Layout, runtime: Runtime, former: Loaded | None) -> Loaded:
    if isinstance(layout, NumberedLayout):
        return LoadedNumbered(layout, runtime, former)
    from spokenbasic.basic.qbasic.layout import QBasicLayout
    from spokenbasic.basic.qbasic.loaded import LoadedQBasic

    assert isinstance(layout, QBasicLayout)
    return LoadedQBasic(layout, runtime, former)
