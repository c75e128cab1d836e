"""The ways in which people ask for an edit, in English."""

from enum import Enum, auto


class Act(Enum):
    REPLACE = auto()
    REWORD = auto()
    """Replace, where the new words are known to be text."""
    REMOVE = auto()
    PUT_AFTER = auto()
    PUT_BEFORE = auto()
    APPEND = auto()
    APPEND_TO_TEXT = auto()
    PREPEND = auto()
    BRACKET = auto()
    CALL = auto()
    QUOTE = auto()
    NEGATE = auto()
    EXCHANGE = auto()
    MAKE_A_STRING = auto()
    JOIN = auto()
    PUT_BETWEEN = auto()
    ADD_LETTER = auto()
    DROP_LETTER = auto()
    COMMENT_OUT = auto()


CUES = {
    "CHANGE": "change|replace|swap|switch|exchange|correct|fix|alter|update|set|turn|make|edit|modify|amend"
    "|increase|decrease|raise|lower|reduce|bump|bring|rename|substitute|flip|changing|replacing",
    "TO": "(up |down |out )?(to|for)|with|into|by|as|to be|to say|to read|so it (says|reads|is)",
    "SHOULD": "(should|must|ought to|needs? to|has to|wants to|(is |was )?(supposed|meant) to)"
    "( really| actually| just)?",
    "BE": "be|have been|become|equal",
    "SAY": "say|read|print",
    "IT": "it|that|this|it's|that's|that one|it is|that is|it was|that was",
    "MEANT": "i (meant|mean|said|want|wanted|need|meant to say)|make (it|that|this)|call it|use|put|write|try"
    "|say|have|do|(i want|i need|i'd like) (it|that) to be|i'd like|i only (need|want)"
    "|it's|that's|it is|it was|that is|is",
    "NOT": "not|and not|instead of|rather than|in (the )?place of",
    "ADD": "add|add in|add on|put|put in|insert|append|stick|stick in|tack|tack on|type|write|include|place"
    "|throw in|(it |that |i |we |you )?(needs?|wants?)|i'd like|i would like|there (should|needs to) be"
    "|(you|you've|i|i've) (forgot|forgotten|missed|missed out|left out)"
    "|(it's |it is |there's |there is |you're )?missing",
    "REMOVE": "remove|delete|erase|drop|cut|lose|scratch|strike|eliminate|omit|ditch|scrap|kill|get rid of"
    "|(take|leave|cut|cross|strike|rub|knock|chop) (out|off|away)|without|there's an extra|no need for"
    "|(i |we )?(don't|didn't) (think (i|we|you) )?(want|need)",
    "END": "(at|on|to|in|onto) (the )?(very )?end( of (the |this |that )?(line|list|it|that))?"
    "|to the (list|line|data)|after (that|it)|to (it|that)",
    "START": "(at|on|to|in) (the )?(very )?(start|beginning|front)( of (the |this )?(line|list|it))?|first"
    "|in front",
    "TEXT": "(in|inside|within|to|(at|to|on) the end of) the "
    "(quotes|string|text|message|prompt|remark|comment)",
    "AFTER": "(right |just |in )?(after|behind|following)|(at|on|to) the end of",
    "BEFORE": "(right |just |in )?(before|in front of|ahead of)|at the (start|beginning) of",
    "BRACKETS": "brackets|parentheses|parens",
    "QUOTES": "quotes|quotation marks|quote marks|speech marks|inverted commas",
}

# Each part of a wording is a {slot}, or a pattern in which CUES stand by name and _ is a space.
WORDINGS = {
    Act.REPLACE: """
        CHANGE {old} TO {new}
        make|spell|respell {old} {new}
        substitute {new} for {old}
        {old} to {new}
        {old} SHOULD BE {new}
        SHOULD BE {new}
        SHOULD BE {new} NOT {old}
        IT SHOULD {new}
        IT SHOULD {new} NOT {old}
        IT SHOULD BE {new} NOT {old}
        {old} is|was wrong|misspelt|misspelled MEANT {new}
        {old} is|was wrong (it_)?SHOULD BE {new}
        fix|correct {old} MEANT {new}
        MEANT {new}
        MEANT {new} NOT {old}
        {new} NOT {old}
        CHANGE it TO {new} NOT {old}
        CHANGE it from {old} to {new}
        CHANGE {any} from {old} to {new}
        (it's_|it_is_|is_)?not {old} {new}
        (it's_|it_is_|is_)?not {old} but|MEANT {new}
        (instead_of|in_place_of|where_it_says) {old} MEANT {new}
        select {old} {new}
        select {old} (and_)?(replace|change)(_it|_that)?_TO {new}
        {new} instead
        (the_)?other_way_a?round {new}
    """,
    Act.REWORD: """
        (make|have|can)_IT|(CHANGE_)?IT_to SAY {new}
        (make|have|can)_IT|IT_to SAY {new} NOT {old}
        {old} SHOULD SAY {new}
        IT SHOULD SAY {new} NOT {old}
        SHOULD SAY {new}
    """,
    Act.REMOVE: """
        REMOVE {old}
        (take|leave|cut|cross|rub|knock) {old} out|off|away
        select {old} delete(_that)?
        no {old} END
        (it_says|it's_got|it_has|there's) {old} twice
        there's_one {old} too_many
        {old} (shouldn't|should_not)_be_there|(needs_to|can|should|has_to)_go
        {old} (is_not|isn't)_(needed|necessary|required)
    """,
    Act.PUT_AFTER: """
        ADD {new} AFTER {old}
        ADD {new} AFTER {old} TEXT
        ADD {new} to {old}
        (there's|there_is) {new} missing AFTER {old}
        {new} is_missing AFTER {old}
        one_more|another {new} AFTER {old}
        AFTER {old} ADD {new}
        ADD AFTER {old} {new}
        {old} needs {new} END|after_it|too
        {old} needs {new}
    """,
    Act.PUT_BETWEEN: """
        ADD {new} (in_)?between {old} and {other}
        (in_)?between {old} and {other} ADD {new}
    """,
    Act.PUT_BEFORE: """
        ADD {new} BEFORE {old}
        ADD {new} BEFORE {old} TEXT
        (there's|there_is) {new} missing BEFORE {old}
        {new} is_missing BEFORE {old}
        BEFORE {old} ADD {new}
        ADD BEFORE {old} {new}
    """,
    Act.APPEND: """
        ADD {new}
        ADD {new} END
        END ADD {new}
        (go|move)_END {new}
        (go|move)_END_and_ADD {new}
        end_(it_)?with {new}
    """,
    Act.APPEND_TO_TEXT: "ADD {new} TEXT",
    Act.PREPEND: """
        ADD {new} START
        START ADD {new}
        (start|begin|prefix)_(it_)?with|prefix {new}
    """,
    Act.BRACKET: """
        wrap|put|enclose {old} in BRACKETS
        {old} SHOULD_be_in BRACKETS
        (ADD_)?BRACKETS around|round {old}
    """,
    Act.CALL: """
        wrap|put {old} in|inside {new}
        take {new} of {old}
    """,
    Act.QUOTE: """
        wrap|put|enclose {old} in QUOTES
        {old} SHOULD_be_in QUOTES
        (ADD_)?QUOTES around|round {old}
    """,
    Act.NEGATE: """
        make {old} negative
        {old} SHOULD_be_negative
        negate {old}
    """,
    Act.MAKE_A_STRING: """
        make {old} (into_)?a_string(_variable)?
        {old} SHOULD_be_a_string(_variable)?
    """,
    Act.EXCHANGE: """
        swap|switch|exchange|reverse|flip {old} and {other}
        swap|switch {old} and {other} a?round|over
    """,
    Act.JOIN: """
        make {old} (all_)?one_word
        {old} (SHOULD_be|is)_(all_)?one_word
        join {old}
    """,
    Act.ADD_LETTER: """
        {old} (with|has|needs|SHOULD_have)_(an?|two) {new}
        (there's|there_is)_an? {new} missing_(BEFORE|AFTER|in|from) {old}
        ADD_(an?|one|another) {new} to|in {old}
    """,
    Act.DROP_LETTER: """
        {old} (with|has|only_has|SHOULD_have)_(only_)?one|without_(the|an?) {new}
        (REMOVE|take)_(an?|one|the) {new} in|from|off|out_of {old}
    """,
    Act.COMMENT_OUT: """
        (comment|rem|remark) {old} out
        (comment|rem|remark)_out {old}
    """,
}
# These name the part of the line by their verb.
PARTS_BY_VERB = {
    "the start": "(?:start|begin|count)(?: it)? (?:at|from)",
    "the limit": "(?:go|count|loop|run) up to|(?:count|loop|run) to|(?:stop|end) at",
}
