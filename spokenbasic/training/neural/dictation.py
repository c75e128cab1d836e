"""What the English training voices say: real programs in all their forms, commands, and word lists."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from random import Random
from string import ascii_uppercase

import numpy as np

from spokenbasic.basic import TokenKind, is_name, tokenize
from spokenbasic.grammar.network import Slot, WordArc
from spokenbasic.grammar.prediction import Branch
from spokenbasic.grammar.sampling import Sampler
from spokenbasic.language.script import Scriptwriter, Spelling, Taste
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer import Options
from spokenbasic.resources import LEXICONS
from spokenbasic.textfile import read_text
from spokenbasic.training.speech.corpus import ARTICLE, HESITATIONS
from spokenbasic.training.speech.scripts import RULE_WEIGHTS
from spokenbasic.training.speech.sources import Materials, Source

TEXTS = Path(__file__).parent / "texts"
MAX_WORDS = 22
LONG_LINE_WORDS = range(18, 46)
_VOCABULARY = 16_000
_ONSETS = (
    "b bl br ch d dr f fl fr g gl gr h j k kl kr l m n p pl pr r s sh sk sl sm sn sp st sw t th tr v w y z"
)
_VOWELS = "a a e e i i o o u u ee oo ar or ur ai oy"
_CODAS = "b ck d f g l lt m mp n nd ng nk p s sh sk t th v x z"
_ENDINGS = "le y o er um it en a ix"
_AFTER_AN_ARTICLE = frozenset({"hundred", "thousand", "million", "blank", "new", "number", "program", "word"})
_COMMAND_WEIGHTS = RULE_WEIGHTS | {
    "further": 0.5,
    "piece_symbol": 0.5,
    "edit": 4.0,
    "name": 3.0,
    "number": 2.0,
}


def dictation(source: Source, materials: Materials, random: Random) -> Iterator[list[str]]:
    dictator = Dictator(random, materials.listings)
    while True:
        if 0 < len(words := dictator.utterance()) <= MAX_WORDS:
            yield words


def long_lines(source: Source, materials: Materials, random: Random) -> Iterator[list[str]]:
    """A decoder that has heard only short lines loses its place where "colon print" comes again."""
    dictator = Dictator(random, materials.listings)
    while True:
        if len(words := dictator.long_line()) in LONG_LINE_WORDS:
            yield words


class Dictator:
    def __init__(self, random: Random, listings: Path | None) -> None:
        self._random, self._task = random, task_without_a_model(Options())
        self._writer = Scriptwriter(self._task, spells_unknown_words=False)
        self._everyday = [line for line in _lines(TEXTS / "programs.txt") if line]
        files = sorted(listings.rglob("*.bas")) if listings else []
        self._listed = [
            line for file in files for line in _lines(file) if line[:1].isdigit()
        ] or self._everyday
        self._phrasings = [row.split("\t")[0] for row in _lines(TEXTS / "phrasings.tsv")]
        self._phrases = [
            each for line in _lines(LEXICONS / "en" / "phrases.txt") for each in line.split(", ") if each
        ]
        self._names = sorted(
            {word for line in _lines(LEXICONS / "en" / "names.txt") for word in line.split()}
        )
        model = word_model.english()
        common = (
            model.words[index] for index in np.argsort(model.unigram_costs, kind="stable")[:_VOCABULARY]
        )
        self._words = [w for w in common if w.isalpha() and len(w) > 2 and w not in word_classes().obscene]
        self._sampler = Sampler(
            self._task.network, random, self._names, lambda rule: _COMMAND_WEIGHTS.get(rule, 1.0)
        )

    def utterance(self) -> list[str]:
        kinds = {
            self._program_line: 56,
            self._command: 13,
            self._letters_and_numbers: 9,
            self._word_list: 8,
            self._grammar_words: 6,
            lambda: self._with_articles(self._random.choice(self._phrasings).split()): 4,
            lambda: [
                ARTICLE if word == "a" else word for word in self._random.choice(self._phrases).split()
            ]: 4,
        }
        [kind] = self._random.choices(list(kinds), list(kinds.values()))
        return self._stumbling(kind())

    def long_line(self) -> list[str]:
        statements = [self._any_line().lstrip("0123456789 ") for _ in range(self._random.randint(2, 4))]
        code = " : ".join(each for each in statements if not each.startswith("REM"))
        line = re.sub(r'"[^"]*"', lambda _: f'"{self._random.choice(self._phrases).upper()}"', code)
        return self._said(f"{self._line_number()} {line}") if len(line) < 130 else []

    def _program_line(self) -> list[str]:
        line = self._any_line()
        return self._said(line) if len(line) < 64 else []

    def _any_line(self) -> str:
        random = self._random
        return self._varied(random.choice(self._everyday if random.random() < 0.65 else self._listed))

    def _said(self, line: str) -> list[str]:
        script = next(self._writer.scripts(Spelling.of(line), self._taste()), ())
        return self._with_articles([ARTICLE if said == ("a", Slot.WORD) else said.word for said in script])

    def _varied(self, line: str) -> str:
        """The line with other numbers and names, so that the decoder learns its form and not its content."""
        random = self._random
        letters = dict(zip(ascii_uppercase, random.sample(ascii_uppercase, 26), strict=True))
        renames = random.random() < 0.6

        @cache
        def renamed(stem: str) -> str:
            if len(stem) < 3 and random.random() < 0.85:
                return letters[stem[0]] + stem[1:]
            name = random.choice(
                [random.choice(self._names)] * 3 + [random.choice(self._words), self._invented()]
            )
            return name.upper() if is_name(name) else stem

        parts: list[str] = []
        for token in tokenize(line):
            text = token.text
            if token.kind is TokenKind.LINE_NUMBER and (parts or random.random() < 0.9):
                text = str(self._line_number())
            elif token.kind is TokenKind.LINE_NUMBER:
                continue
            elif token.kind is TokenKind.NAME and renames:
                text = renamed(text.rstrip("$")) + "$" * text.endswith("$")
            elif token.kind is TokenKind.NUMBER and random.random() < 0.35:
                text = str(random.randrange(random.choice([10, 20, 100, 100, 1000])))
            elif token.kind in (TokenKind.STRING, TokenKind.REMARK):
                text = re.sub(r"(?<=[^\w\s]) +| +(?=\W)|(?<=\W)\*+", "", text)
            elif text == ":" and random.random() < 0.6:
                break
            parts.append(text)
        return " ".join(parts)

    def _line_number(self) -> int:
        step, most = self._random.choices(
            [(10, 100), (10, 300), (5, 200), (10, 2500), (1, 200)], [8, 6, 3, 2, 1]
        )[0]
        return self._random.randrange(step, most + 1, step)

    def _taste(self) -> Taste:
        """One speaker's likings: half keep to the manual, and the rest use any form."""
        random, states = self._random, self._task.network.states
        care = random.choice([1.0, 1.0, 0.5, 0.25, 0.1])
        chances = {"lead_in": 0.08, "sign_off": 0.05, "radio_letter": 0.05, "numbered": 0.3, "spelled": 0.02}
        shunned = {rule for rule, chance in chances.items() if random.random() > chance}
        liking = cache(lambda word: random.uniform(-0.5, 0.7))

        def taste(branch: Branch, arc: WordArc) -> float:
            rule = states[arc.target].rule
            is_bare = branch.position is not None and any(
                states[each].rule == "bare_text" for each in branch.position.stack
            )
            is_shunned = rule in shunned
            extra = 4.0 * is_shunned - 0.5 * (rule == "numbered") + 0.5 * (arc.word in ("oh", "zero", "sign"))
            return care * branch.cost + liking(arc.word) + extra + 1.5 * (arc.word == Slot.WORD and is_bare)

        return taste

    def _command(self) -> list[str]:
        rules = {
            "command": 8,
            "steering": 5,
            "editing": 8,
            "confirmation": 1,
            "key_reply": 1,
            "running": 0.5,
            "wake": 0.4,
        }
        [rule] = self._random.choices(list(rules), list(rules.values()))
        return self._with_articles(list(self._sampler.sentence(rule, 10).words))

    def _letters_and_numbers(self) -> list[str]:
        random, words = self._random, []
        for _ in range(random.randint(1, 6)):
            if random.random() < 0.65:
                words.append(random.choice(ascii_uppercase).lower())
            else:
                words += self._sampler.sentence(
                    random.choice(["digit", "number", "ten_to_ninety_nine"]), 4
                ).words
        return words

    def _word_list(self) -> list[str]:
        random = self._random
        return [
            random.choice(self._words) if random.random() < 0.85 else self._invented()
            for _ in range(random.randint(1, 4))
        ]

    def _grammar_words(self) -> list[str]:
        return self._random.choices(sorted(self._task.graphs), k=self._random.choice([1, 1, 2, 4, 6]))

    def _invented(self) -> str:
        parts = [_ONSETS, _VOWELS, _CODAS, *self._random.choice([[], [], [_ENDINGS], [_VOWELS, _CODAS]])]
        word = "".join(self._random.choice(part.split()) for part in parts)
        return self._invented() if word in word_classes().obscene else word

    def _with_articles(self, words: list[str]) -> list[str]:
        return [
            ARTICLE if word == "a" and following in _AFTER_AN_ARTICLE else word
            for word, following in zip(words, [*words[1:], ""], strict=False)
        ]

    def _stumbling(self, words: list[str]) -> list[str]:
        """Now and then with a hesitation, a word said twice, or no end."""
        random = self._random
        if len(words) > 3 and random.random() < 0.06:
            words = words[: random.randrange(2, len(words))]
        if words and random.random() < 0.02:
            place = random.randrange(len(words))
            words = [*words[: place + 1], *words[place:]]
        while words and random.random() < 0.1:
            place = random.choice([0, random.randint(0, len(words)), random.randint(0, len(words))])
            words = [*words[:place], random.choices(list(HESITATIONS), [4, 4, 1, 1])[0], *words[place:]]
        return words


def _lines(path: Path) -> list[str]:
    return [line for line in read_text(path).splitlines() if not line.startswith("#")]
