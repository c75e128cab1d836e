"""Open FOR loops and GOSUBs, on one stack so that RETURN ends the loops that its subroutine began."""

from typing import Any, NoReturn

from spokenbasic.basic.compiling.layout import Address
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.limits import MAX_STACK_DEPTH

# A loop is (its variable's identifier, limit, step, first address of its body); a GOSUB is (CALL, 0, 0,
# address to return to). They are plain tuples because generated code builds and unpacks those fastest.
Frame = tuple[Any, float, float, Address]
_BOTTOM: Frame = ("", 0.0, 0.0, 0)


class Stack:
    """Generated code deals with the top frame itself, and calls these when that is not enough."""

    def __init__(self) -> None:
        self.frames = [_BOTTOM]

    def clear(self) -> None:
        del self.frames[1:]

    def drop_loops(self) -> None:
        self.frames[1:] = [frame for frame in self.frames[1:] if not frame[0]]

    def open_loop(self, frame: Frame) -> None:
        """Begin a loop, in place of any on the same variable that a jump left open."""
        index = self._find(frame[0])
        if index:
            # Loops that begin further up the program may enclose the new one, so they stay.
            self.frames[index:] = [each for each in self.frames[index + 1 :] if each[3] < frame[3]]
        self.frames.append(frame)

    def unwind_to_loop(self, variable: str, name: str) -> Frame:
        index = self._find(variable)
        if not index:
            raise BasicError(f"NEXT {name} without FOR {name}", code=ErrorCode.NEXT_WITHOUT_FOR)
        del self.frames[index + 1 :]
        return self.frames[index]

    def innermost_loop(self) -> Frame:
        if not self.frames[-1][0]:
            raise BasicError("NEXT without FOR", code=ErrorCode.NEXT_WITHOUT_FOR)
        return self.frames[-1]

    def unwind_to_call(self) -> None:
        index = len(self.frames) - 1
        while self.frames[index][0]:
            index -= 1
        if not index:
            raise BasicError("RETURN without GOSUB", code=ErrorCode.RETURN_WITHOUT_GOSUB)
        del self.frames[index + 1 :]

    def too_deep(self) -> NoReturn:
        raise BasicError(
            f"GOSUB is nested more than {MAX_STACK_DEPTH:,} deep; is a RETURN missing?",
            code=ErrorCode.OUT_OF_MEMORY,
        )

    def _find(self, variable: str) -> int:
        """The index of the variable's loop in the present subroutine, or 0."""
        index = len(self.frames) - 1
        while found := self.frames[index][0]:
            if found == variable:
                return index
            index -= 1
        return 0
