"""ON ERROR, RESUME, ERR and ERL."""

from typing import NoReturn

from spokenbasic.basic.compiling.layout import Address
from spokenbasic.basic.compiling.namespace import Place
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.files.errors import FileErrorCode
from spokenbasic.basic.running.arithmetic import whole_between

_NAMES = {code.value: code.name.lower().replace("_", " ") for code in (*ErrorCode, *FileErrorCode)}
_HIGHEST_CODE = 255


class ErrorTrap:
    def __init__(self) -> None:
        self._handler: Address | None = None
        self._caught: tuple[BasicError, Address] | None = None
        self._line = 0

    @property
    def is_armed(self) -> bool:
        """An error within the handler is not trapped."""
        return self._handler is not None and self._caught is None

    def is_handling(self) -> bool:
        return self._caught is not None

    def addresses(self) -> tuple[Address | None, Address | None]:
        """Of the handler, and of the statement whose error it is handling."""
        return self._handler, self._caught[1] if self._caught else None

    def move(self, handler: Address | None, failed: Address | None) -> None:
        self._handler = handler
        self._caught = (self._caught[0], failed) if self._caught and failed is not None else None

    def disarm(self) -> None:
        self._handler = self._caught = None

    def catch(self, error: BasicError, place: Place, line: int) -> Address | None:
        """Where to go on after an error in the statement at a place; None if it stops the program."""
        if not self.is_armed or error.code is None or place.step.line is None:
            return None
        self._caught, self._line = (error, place.address), line
        return self._handler

    def set_handler(self, handler: Address | None) -> None:
        self._handler = handler
        if handler is None and self._caught:
            raise self._caught[0]  # the handler gives up

    def resume(self) -> Address:
        """End the handling, and give the address of the statement that failed."""
        if self._caught is None:
            self.disarm()  # or the handler would be sent to the same RESUME
            raise BasicError("RESUME without an error", code=ErrorCode.RESUME_WITHOUT_ERROR)
        address, self._caught = self._caught[1], None
        return address

    def error_code(self) -> float:
        return float(self._caught[0].code or 0) if self._caught else 0.0

    def error_line(self) -> float:
        return float(self._line)

    def error(self, number: float) -> NoReturn:
        code = whole_between("ERROR", number, 1, _HIGHEST_CODE)
        raise BasicError(f"ERROR {code}" + (f" ({_NAMES[code]})" if code in _NAMES else ""), code=code)
