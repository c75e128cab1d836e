"""The stated limits. Together they keep a running program to about 300 MB."""

MAX_LINE_NUMBER = 9_999_999
MAX_LINE_LENGTH = 10_000
MAX_BRACKETS = 100
MAX_EXPRESSION_DEPTH = 250  # the compiler recurses, and Python allows 1,000 frames
MAX_STRING_LENGTH = 32_767
MAX_GW_STRING_LENGTH = 255
MAX_ARRAY_ELEMENTS = 4_000_000  # of all arrays together
MAX_ARRAY_CHARACTERS = 20_000_000  # of all string arrays together
MAX_STACK_DEPTH = 100_000  # open GOSUBs and FOR loops together
MAX_CALL_DEPTH = 10_000  # of SUBs and FUNCTIONs
MAX_DIMENSIONS = 60
MAX_RECORD_VALUES = 1_000
MAX_RECORD_DEPTH = 20
MAX_POLLS_AFTER_INPUT_ENDS = 200_000  # of INKEY$ in a row
MAX_SPEED = 10_000_000  # laps a second, short of full speed
