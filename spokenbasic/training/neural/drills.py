"""What programs give too little practice in: short commands, words that are nearly alike, and any prose."""

from collections.abc import Iterator, Sequence
from random import Random

from spokenbasic.lexicon.letters import RADIO_ALPHABET
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.training.speech.corpus import ARTICLE, transcripts
from spokenbasic.training.speech.sources import Materials, Source

_PROSE_SETS = ("voices", "librispeech")
# A field is filled with one of its choices, which may have fields too. Choices may repeat, to be likelier.
_FIELDS = {
    "drill": "{command}|{command}|{command}|{wake}|{edit}|{edit}|{contrast}|{contrast}|{contrast}"
    "|{line} {text}|{line} {text}|{line} {text}|{line} {text}|{line} {named}|{line} {named}",
    "spelling drill": "that is spelled {spelling}|that's spelt {spelling}|change {word} to spell {spelling}"
    "|change {word} to spell {spelling}|change {letter} to {radio}|{line} input spell {spelling}"
    "|change {word} {word} to spell {spelling} spell {spelling}|append spell {spelling} {mark}"
    "|{line} print quote {word} spell {spelling} {close}|{line} let {radio} equals {radio} {sign} {radio}"
    "|{line} print function {letter} of {radio}|{line} if {radio} {relation} {radio} then {line}",
    "wake": "start listening|start listening|stop listening|stop listening|wake up basic",
    "command": "stop the program|stop program|yes|no|cancel|scratch that|undo|undo that|redo|again|run|run it"
    "|list|list it|list files|choose {digit}|choose {digit}|choose number {digit}|option {digit}|help"
    "|what can i say|teach me|next line|previous line|page down|page up|edit line {line}|delete line {line}"
    "|list {line}|save {word}|load {word}|continue|goodbye|{line} end|{line} wend|{line} return|{line} stop"
    "|{line} c l s|{line} clear screen|{line} beep|{line} end while|{line} randomize timer"
    "|{line} next {letter}",
    "edit": "change {piece} to {piece}|change {piece} to {piece}|change {piece} to {piece} in line {line}"
    "|insert {sign} {piece} after {piece}|insert {piece} before {piece}|append {piece}|append semicolon"
    "|remove {piece}|rename {word} to {word}|find {word}|move line {line} to {line}"
    "|that is spelled {letter} {letter} {letter} {letter}|change {word} {word} to {prose}"
    "|insert {mark} after {word}|change {mark} to {mark}|append {prose} {mark}",
    "piece": "{word}|{word}|{prose}|{letter}|{letter}|{number}",
    "contrast": "{line} let {letter} equals {operand} {sign} {operand}|{line} {letter} equals {operand}"
    "|{line} input {letter} comma {letter}|{line} if {letter} {relation} {operand} then {line}"
    "|{line} for {letter} equals {operand} to {operand}|{line} print {letter} semicolon {letter}"
    "|{line} data {teen} comma {teen} comma {number}|{line} while {letter} {relation} {operand}"
    "|{line} let {letter} equals {letter} mod {operand}|{line} {letter} equals {function} of {operand}",
    "named": "let {word} equals {operand}|{word} equals {word} {sign} {operand}|input {word}|print {word}"
    "|if {word} {relation} {operand} then {line}|for {word} equals one to {word}|input {word} dollar",
    "text": "print quote {prose} {close}|print quote {prose} {close}"
    "|print quote {prose} {close} semicolon {word}"
    "|input quote {prose} {close} semicolon {word}|remark {prose}|rem {prose}|print {prose}"
    "|print quote {prose} {mark} {close}|print quote {word} {mark} {word} {mark} {close}"
    "|print quote {word} {close}|if {letter} dollar equals quote {reply} {close} then {line}",
    "mark": "apostrophe|apostrophe|comma|period|full stop|question mark|exclamation mark|exclamation point"
    "|blank space|colon|semicolon|dash|hyphen|asterisk",
    "reply": "yes|no|y|n|{word}",
    "close": "end quote|end quote|unquote|unquote|close quote|quote",
    "operand": "{letter}|{letter}|{teen}|{number}",
    "function": "sine|cosine|int|integer|abs|log|square root|tangent",
    "sign": "plus|minus|times|over|divided by",
    "relation": "equals|is less than|less than|is greater than|greater than|is not equal to",
    "letter": "|".join("abcdefghijklmnopqrstuvwxyz" + "bcdegptvzmnfs") + "|zed",
    "teen": "thirteen|thirty|fourteen|forty|fifteen|fifty|sixteen|sixty|seventeen|seventy|eighteen|eighty"
    "|nineteen|ninety",
    "radio": "|".join(RADIO_ALPHABET.values()),
    "digit": "one|two|two|three|three|four|five|six|seven|eight|nine",
    "tens": "twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety",
    "number": "{digit}|{digit}|zero|ten|eleven|twelve|{teen}|{tens} {digit}",
    "line": "ten|{tens}|{tens}|{tens}|{teen}|{tens} five|one ten|one {tens}|{digit} {teen}"
    "|one hundred {tens}|{digit} {digit} oh|{digit} oh {digit}",
}
_LONGEST_PROSE = 7
_SHORTEST_NAME = 3
_LONGEST_SPELLING = 12


def spelling_drills(source: Source, materials: Materials, random: Random) -> Iterator[list[str]]:
    """Spelling is the last resort of someone with no keyboard."""
    return drills(source, materials, random, "spelling drill")


def drills(source: Source, materials: Materials, random: Random, kind: str = "drill") -> Iterator[list[str]]:
    said = (words for name in _PROSE_SETS for _, words in transcripts(materials.data / name))
    drill = Drill(random, [words for words in said if words and word_classes().obscene.isdisjoint(words)])
    while True:
        yield drill.filled(kind)


class Drill:
    def __init__(self, random: Random, sentences: Sequence[Sequence[str]]) -> None:
        self._random, self._sentences = random, sentences
        words = {word for sentence in sentences for word in sentence}
        self._words = sorted(
            word for word in words if word.isascii() and word.isalpha() and len(word) >= _SHORTEST_NAME
        )

    def filled(self, field: str) -> list[str]:
        if field == "word":
            return [self._random.choice(self._words)]
        if field == "prose":
            return self._prose()
        if field == "spelling":
            letters = self._random.choice(self._words)[:_LONGEST_SPELLING]
            by_radio = self._random.random() < 0.65
            return [RADIO_ALPHABET[letter] if by_radio else letter for letter in letters]
        parts = self._random.choice(_FIELDS[field].split("|")).split()
        return [word for part in parts for word in (self.filled(part[1:-1]) if part[0] == "{" else [part])]

    def _prose(self) -> list[str]:
        sentence = self._random.choice(self._sentences)
        start = self._random.choice([0, self._random.randrange(len(sentence))])
        words = sentence[start : start + self._random.randint(2, _LONGEST_PROSE)]
        return [ARTICLE if word == "a" else word for word in words]
