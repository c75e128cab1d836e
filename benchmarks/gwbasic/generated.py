"""Seeded programs, a kind for each feature. Their numbers are exact in single precision."""

import random
from collections.abc import Callable

from benchmarks.gwbasic.reference import Case

WORDS = ("", "A", "AB", "BANANA", "Hello, World", "ABCABC", " X ")
ENDING = (
    "900 END",
    "905 IF I MOD 2 THEN PRINT T;:RETURN ELSE T=T+1:RETURN",
    '910 PRINT "ERROR";ERR;"IN";ERL:RESUME NEXT',
)


class Author:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.pick = self.random.choice

    def case(self, topic: str) -> Case:
        """A few statements of one kind, under ON ERROR so that each failure is compared too."""
        lines = [f"{20 + 10 * index} {KINDS[topic](self)}" for index in range(6)]
        return Case(topic, "\n".join(["10 ON ERROR GOTO 910", *lines, *ENDING]))

    def number(self, least: int, most: int) -> str:
        return f"{self.random.randint(least, most) + self.pick((0, 0, 0, 0.25, 0.5, 0.75)):g}"

    def word(self) -> str:
        return f'"{self.pick(WORDS)}"'

    def expression(self, depth: int = 0) -> str:
        if depth > 1 or self.random.random() < 0.2:
            return self.number(-12, 12)
        operator = self.pick(("+", "-", "*", "\\", "\\", " MOD ", " MOD ", " XOR ", " AND ", " OR ", "<"))
        text = self.expression(depth + 1) + operator + self.expression(depth + 1)
        return self.pick(("{}", "{}", "{}", "({})", "FIX({})", "CINT({})", "(NOT {})")).format(text)

    def operators(self) -> str:
        return f"PRINT {self.expression()};{self.expression()}"

    def strings(self) -> str:
        count, word, other = self.number(-1, 7), self.word(), self.pick(('"A"', '"BC"', '""', '"NA"'))
        call = self.pick((
            f"STR$(INSTR({count},{word},{other}))", f"STR$(INSTR({word},{other}))", f"SPACE$({count})",
            f"STRING$({count},{word})", f"STRING$({count},{self.number(33, 250)})", f"LEFT$({word},{count})",
            f"RIGHT$({word},{count})", f"MID$({word},{count},{self.number(0, 3)})",
            f"HEX$({self.number(-32000, 32000)})", f"OCT$({self.number(-500, 500)})",
        ))  # fmt: skip
        return f'PRINT "["+{call}+"]"'

    def overwriting(self) -> str:
        length = self.pick(("", f",{self.number(-1, 4)}"))
        return f"A$={self.word()}:MID$(A$,{self.number(0, 6)}{length})={self.word()}:PRINT A$"

    def number_field(self) -> str:
        whole = self.pick(("", "", "", "**", "$$", "**$")) + self.pick(("#", "##", "###", "#,###", "#####,"))
        field = whole + self.pick(("", ".", ".#", ".##", ".###"))
        return self.pick(("{}", "{}", "{}", "+{}", "{}+", "{}-")).format(field)

    def using(self) -> str:
        values = (self.number(*self.pick(((-2, 2), (-99, 99), (-9000, 9000)))) for _ in range(3))
        return f'PRINT USING "<{self.number_field()}> {self.number_field()} _#";{";".join(values)}'

    def using_exponents(self) -> str:
        field = self.pick(("##.##", "#.###", "+#.##", "###.#", ".###", "+.##", "**#.#", "##."))
        sign = "" if field.startswith("+") else self.pick(("", "+", "-"))
        value = f"{self.number(-800, 800)}*{self.pick(('1', '1024', '.0625'))}"
        return f'PRINT USING "{field}^^^^{sign}|";{value}'

    def using_strings(self) -> str:
        fields = " ".join(self.pick(("!", "&", "\\\\", "\\  \\", "(&)", "!.", "##")) for _ in range(2))
        return f'PRINT USING "{fields}";{self.word()},{self.word()};{self.word()}'

    def layout(self) -> str:
        items = (
            self.pick((
                f"TAB({self.number(0, 90)})", f"SPC({self.number(0, 30)})", self.word(), "POS(0)",
                self.number(-999, 999), f'STRING$({self.number(1, 40)},"=")',
            )) + self.pick(";;,")
            for _ in range(4)
        )  # fmt: skip
        return "PRINT " + "".join(items) + self.pick(('"."', '"."', ""))

    def types(self) -> str:
        name = self.pick(("A", "I", "N")) + self.pick(("", "%", "!", "#"))
        declare = self.pick(("", "", "A(2.5)=1:", "SWAP A(1),A(2):"))
        value = self.pick((self.number(-9, 9), self.number(32765, 32768), "&HFF", "&O17", "25D-2", "3#/4"))
        return f"{declare}{name}={value}:WRITE A,A%,A#,I,I%,I!,N,N#,A({self.number(0, 11)})"

    def loops(self) -> str:
        body = self.pick((
            "PRINT I;", "GOSUB 905", "FOR K%=1 TO I:T=T+K%:NEXT",
            "J=0:WHILE J<I:J=J+2:PRINT J;:WEND", "U=U+I:SWAP T,U",
        ))  # fmt: skip
        return f"I={self.number(0, 3)}:WHILE I<{self.number(0, 7)}:I=I+1:{body}:WEND:PRINT I;T;U"

    def screen(self) -> str:
        place = self.pick(("{},{}", "{},{}", "{}", ",{1}")).format(self.number(0, 20), self.number(0, 60))
        before = self.pick(("", "", "", "CLS:", f"COLOR {self.number(0, 33)},{self.number(0, 7)}:"))
        return f"{before}LOCATE {place}:PRINT {self.word()};POS(0){self.pick(('', ';'))}"


KINDS: dict[str, Callable[[Author], str]] = {
    "operators": Author.operators,
    "string functions": Author.strings,
    "MID$ as a statement": Author.overwriting,
    "PRINT USING, numbers": Author.using,
    "PRINT USING, exponents": Author.using_exponents,
    "PRINT USING, strings": Author.using_strings,
    "TAB, SPC and zones": Author.layout,
    "types": Author.types,
    "WHILE": Author.loops,
    "screen": Author.screen,
}


def generated_cases(each: int) -> list[Case]:
    return [Author(seed).case(topic) for topic in KINDS for seed in range(each)]
