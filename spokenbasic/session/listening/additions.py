"""Whether what a join adds to a line is what was said after the pause.

A long, clear first part lends its good fit to anything that follows it, so the confidence of the whole says
little. "Twenty let y equals five / oh no" reads well as `20 LET Y=5090`. The tests here look only at the
words that were added.
"""

from collections.abc import Sequence
from functools import cached_property

from rapidfuzz.distance import Levenshtein

from spokenbasic.basic import Token, TokenKind, tokenize
from spokenbasic.language.records import Recognition, Rejection
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.session.dialogue.entries import DOUBT, Heard
from spokenbasic.session.listening.asides import ASIDE_WORDS, is_aside

# Of the phones. It lets "time's why" pass for "times y", but not "on" for "one".
_MOST_UNLIKE = 0.3
_TEXT = (TokenKind.STRING, TokenKind.REMARK, TokenKind.DATUM)
_OPERANDS = (TokenKind.NAME, TokenKind.NUMBER)
# No remark reads clearly as more words of BASIC than this.
_SHORT_REMARK = 3
ROUND_NUMBERS = frozenset(
    ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety", "hundred", "thousand")
)
_CLOSERS = frozenset({"quote", "unquote"})
_LAST_OF_A_CLOSER = _CLOSERS | {"quotes", "quotation", "marks", "commas", "close", "closed"}
_BEFORE_A_NEW_NAME = ("input", "read")
NEVER_LAST = frozenset("a an the of to for from with and or in on at by your my".split())  # noqa: SIM905


class Addition:
    """`whole` is the reading of `first` and the next part together, and `alone` is that part's own."""

    def __init__(self, first: Heard, whole: Heard, alone: Heard) -> None:
        self._first, self._whole, self._alone = first.recognition, whole.recognition, alone.recognition
        self._program = first.context.program
        before, after = words_of(self._first), words_of(self._whole)
        kept = min(
            range(len(after) + 1), key=lambda count: (Levenshtein.distance(before, after[:count]), -count)
        )
        self.words = after[kept:] or _new_ending(before, after, self._alone.heard.split())

    @property
    def was_said(self) -> bool:
        """Whether these words were also heard without the first part, or without the grammar."""
        if not self.words or is_aside(self.words):
            return False
        if self.is_free_text:
            return True
        alone, freely = self._alone, self._whole.heard.split()
        if len(self.words) > 1 and is_aside(freely[-len(self.words) :]):
            return False
        if _sound_alike(self.words, alone.heard.split()):
            return True
        if alone.reason in (None, Rejection.UNFINISHED) and words_of(alone) == self.words:
            return True
        # Almost any sound can pass for one more digit or letter. After a round number, one is expected.
        if self.grows_a_token and not ROUND_NUMBERS.intersection((words_of(self._first)[-1], self.words[0])):
            return not alone.heard and self._whole.confidence >= DOUBT and self.words[0] not in ASIDE_WORDS
        endings = (freely[-count:] for count in range(1, len(self.words) + 3))
        if self._whole.confidence >= DOUBT and len(self.words) > _SHORT_REMARK:
            return True
        return not freely or any(_sound_alike(self.words, ending) for ending in endings)

    @cached_property
    def grows_a_token(self) -> bool:
        """Whether it lengthens the first part's last number or name."""
        before, after = _tokens(self._first), _tokens(self._whole)
        if not before or len(after) < len(before) or before[-1].kind in _TEXT:
            return False
        old, new = before[-1].text, after[len(before) - 1].text
        return old != new and new[-1].isalnum() and (new.startswith(old) or (old + new).isdecimal())

    @property
    def is_a_strange_name(self) -> bool:
        """Whether all that it does is to make a name that the program lacks, and that few would choose."""
        from spokenbasic.language.semantics.plain_words import is_a_usual_name, is_seldom_a_name

        last = _tokens(self._whole)[-1]
        name = last.text.lower()
        if last.kind is not TokenKind.NAME or len(name) == 1 or "spell" in words_of(self._whole):
            return False
        is_bare = name.endswith("".join(self.words)) or (self.grows_a_token and len(self.words) <= 2)
        if not is_bare or any(
            name == token.text.lower() for line in self._program for token in tokenize(line)
        ):
            return False
        if words_of(self._first)[-1] in _BEFORE_A_NEW_NAME:
            return is_seldom_a_name(name)
        return self.grows_a_token or not is_a_usual_name(name)

    @property
    def is_free_text(self) -> bool:
        """Whether it only adds words to a string or remark, which would take any. "End quote" is more."""
        if self._new_text is None or not self.words:
            return False
        words = [word for word in self.words if word not in ASIDE_WORDS] or self.words
        return words[0] in self._new_text and words[-1] in self._new_text

    @property
    def reopens_a_string(self) -> bool:
        """Whether the first part's "end quote" has become more words of the string."""
        if self._new_text is None:
            return False
        if not _CLOSERS.isdisjoint(self._new_text) or self._lengthens_a_closed_string():
            return True
        return len(self._new_text) > len(self.words) and self.is_free_text

    def _lengthens_a_closed_string(self) -> bool:
        """Heard again, "unquote" can pass for other words, such as "one coat"."""
        before, after = _tokens(self._first), _tokens(self._whole)
        if not ends_in_a_closer(self._first) or heard_words(self._first)[-1] not in _CLOSERS:
            return False
        old, new = (each.text.lower().strip('"').split() for each in (before[-1], after[: len(before)][-1]))
        return bool(old) and len(new) > len(old) and new[-1] in self.words

    @property
    def drops_a_closer(self) -> bool:
        """The same for a whole that is unfinished, and so has no text to go by."""
        before, after = words_of(self._first), words_of(self._whole)
        is_closed = before[-1] in _CLOSERS and self._first.text is not None and self._first.text.endswith('"')
        # After "colon input" too, a word of text may come.
        is_in_text = (
            "<word>" in self._whole.expected and _CLOSERS.isdisjoint(self.words) and len(self.words) > 2
        )
        is_kept = before[-2:] in (after[at : at + 2] for at in range(len(before) + 1))
        return is_closed and (is_in_text or not is_kept)

    @property
    def runs_on_from_a_string(self) -> bool:
        """Whether it puts a name or number right after the string, which BASIC allows and few would say."""
        before, after = _tokens(self._first), _tokens(self._whole)
        following = after[len(before) : len(before) + 1]
        return before[-1].kind is TokenKind.STRING and any(token.kind in _OPERANDS for token in following)

    @property
    def text_was_left_hanging(self) -> bool:
        """As after "remark", or "remark land on the"."""
        last = _tokens(self._first)[-1]
        return last.text == "REM" or (last.kind in _TEXT and words_of(self._first)[-1] in NEVER_LAST)

    @cached_property
    def _new_text(self) -> list[str] | None:
        before, after = _text_words(self._first), _text_words(self._whole)
        return after[len(before) :] or None


def words_of(recognition: Recognition) -> list[str]:
    return (recognition.words or recognition.understood).lower().split()


def heard_words(recognition: Recognition) -> list[str]:
    """The decoder's own, if it was asked."""
    return recognition.heard.split() or words_of(recognition)


def ends_within_text(recognition: Recognition) -> bool:
    """In a remark, or in a string that nothing has closed."""
    if recognition.rejected:
        is_just_opened = "<word>" in recognition.expected and recognition.understood.endswith("quote")
        return is_just_opened or "unquote" in recognition.expected
    return _tokens(recognition)[-1].kind in _TEXT and not ends_in_a_closer(recognition)


def ends_in_a_closer(recognition: Recognition) -> bool:
    return (recognition.text or "").endswith('"') and words_of(recognition)[-1] in _LAST_OF_A_CLOSER


def _new_ending(before: list[str], after: list[str], heard: list[str]) -> list[str]:
    """The whole has no more words than the first part if that was misheard as many, like "on each day"."""
    return heard if heard == after[-len(heard) :] != before[-len(heard) :] else []


def _tokens(recognition: Recognition) -> tuple[Token, ...]:
    return tokenize(recognition.text or "")


def _text_words(recognition: Recognition) -> list[str]:
    texts = (token.text.lower().strip('"') for token in _tokens(recognition) if token.kind in _TEXT)
    return [word.strip(",.?!:;") for text in texts for word in text.split()]


def _sound_alike(words: Sequence[str], others: Sequence[str]) -> bool:
    if len(words) == len(others) == 1 and len(words[0]) == len(others[0]) == 1:
        return True  # a letter was said, and which is for the whole line to tell
    forms = (words, ["zed" if word == "z" else word for word in words])
    return any(
        Levenshtein.normalized_distance(_phones(each), _phones(others)) <= _MOST_UNLIKE for each in forms
    )


def _phones(words: Sequence[str]) -> list[str]:
    # The letter, which the dictionary lists after the article.
    readings = (
        ("EY",) if word == "a" else (pronunciations(word) or [tuple(word)])[0]
        for word in words
        if word not in word_classes().hesitation
    )
    return [phone for reading in readings for phone in reading]
