"""An error in plain words, with what usually causes it."""

from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.files.errors import FileErrorCode

_TO_CLOSE_A_LOOP = "A loop must begin and end in the same part of the program, and no jump may lead into it."
_ADVICE: dict[int, str] = {
    ErrorCode.NEXT_WITHOUT_FOR: f"A NEXT was reached while its loop was not running. {_TO_CLOSE_A_LOOP}",
    ErrorCode.FOR_WITHOUT_NEXT: "A FOR has no end. Add a NEXT after the lines that are to repeat.",
    ErrorCode.WHILE_WITHOUT_WEND: "A WHILE has no end. Add a WEND after the lines that are to repeat.",
    ErrorCode.WEND_WITHOUT_WHILE: f"A WEND was reached while its loop was not running. {_TO_CLOSE_A_LOOP}",
    ErrorCode.SYNTAX_ERROR: "The line makes no sense to BASIC. A word or mark may be missing or misheard.",
    ErrorCode.RETURN_WITHOUT_GOSUB: "There was no GOSUB to go back to. The program may have run on into a "
    "subroutine: put an END before it.",
    ErrorCode.OUT_OF_DATA: "Every value of the DATA had been read. Add values, read fewer, or RESTORE.",
    ErrorCode.ILLEGAL_FUNCTION_CALL: "Something was given a value that it cannot take. See where that value "
    "came from, or test it with IF first.",
    ErrorCode.OVERFLOW: "A number was too large for its type. An integer holds up to 32,767.",
    ErrorCode.OUT_OF_MEMORY: "There was no room left. A subroutine may call itself without end or be left "
    "without RETURN, or an array may be too large.",
    ErrorCode.UNDEFINED_LINE_NUMBER: "A jump names a line that is not there. Add it, or change the jump.",
    ErrorCode.SUBSCRIPT_OUT_OF_RANGE: "The array has no such element. Make its DIM larger, or keep the "
    "subscript within it. Without a DIM, an array ends at 10.",
    ErrorCode.DUPLICATE_DEFINITION: "One name was defined twice. A DIM may be inside a loop, or come after "
    "the array's first use.",
    ErrorCode.DIVISION_BY_ZERO: "The number that it divides by was 0. A variable is 0 until it is set, so "
    "check its spelling too.",
    ErrorCode.TYPE_MISMATCH: "Text was used as a number, or a number as text. A string variable ends in a "
    "dollar sign, and VAL and STR$ turn one into the other.",
    ErrorCode.OUT_OF_STRING_SPACE: "The strings have filled the memory. A loop may add to them without end.",
    ErrorCode.STRING_TOO_LONG: "A string grew past its limit. A loop may add to it without end.",
    ErrorCode.UNDEFINED_USER_FUNCTION: "A function was used before its DEF had been run, or has none.",
    ErrorCode.NO_RESUME: "The lines that handle an error must finish with RESUME or END.",
    ErrorCode.RESUME_WITHOUT_ERROR: "The program ran on into the lines that handle errors. Put an END "
    "before them.",
    FileErrorCode.BAD_FILE_NUMBER: "No file is open with that number. OPEN must come first, and CLOSE last.",
    FileErrorCode.FILE_NOT_FOUND: "The working folder has no file of that name. Check its spelling; a file "
    "must be written before it can be read.",
    FileErrorCode.BAD_FILE_MODE: "A file that is open FOR INPUT can only be read, and one FOR OUTPUT or "
    "APPEND only written. Close it, and open it the other way.",
    FileErrorCode.FILE_ALREADY_OPEN: "That file or that number is still in use. CLOSE it first.",
    FileErrorCode.FILE_ALREADY_EXISTS: "Another file has that name. Choose another, or KILL it first.",
    FileErrorCode.DISK_FULL: "No more can be written. A loop may write without end.",
    FileErrorCode.INPUT_PAST_END: "All of the file had been read. Read in a loop that stops at EOF.",
    FileErrorCode.BAD_RECORD_LENGTH: "The value is longer than a record. Give OPEN a larger LEN.",
    FileErrorCode.BAD_RECORD_NUMBER: "Records are counted from 1.",
}


def advice_on(code: int | None) -> str:
    return _ADVICE.get(code or 0, "")
