"""What the synthetic voices say: lines drawn from the grammars, and lists of words."""

from collections.abc import Iterator, Sequence
from random import Random

from spokenbasic.grammar.compiler import compile_grammar
from spokenbasic.grammar.files import shipped_grammar
from spokenbasic.grammar.sampling import Sampler

# A uniform walk says far more rare forms and big numbers than people do.
RULE_WEIGHTS = {
    "cancel": 0.03, "steering": 0.15, "command": 0.15, "immediate": 0.3, "remark": 0.1, "conditional": 0.35,
    "colon": 0.2, "millions": 0.1, "exponent": 0.1, "fraction": 0.3, "spelled": 0.05, "sign": 0.3,
    "square": 0.2, "string_destination": 0.2, "string_expression": 0.3, "negation": 0.2, "variable": 3.0,
    "letter": 3.0, "element": 0.6, "call": 0.6, "function": 4.0, "mark": 0.3, "dollar": 0.2, "separator": 0.5,
    "bare_assignment": 5.0, "jump": 1.5, "nonzero": 2.0, "tens": 9.0, "simple_operand": 5.0,
    "ten_to_ninety_nine": 2.0, "connective": 0.2, "comparison_as_number": 0.5, "logic_as_number": 0.3,
    "string": 0.6, "below_million": 3.0, "editing": 0.3, "lead_in": 0.1, "sign_off": 0.1, "suffix": 0.1,
    "numbered": 1.5,
}  # fmt: skip


def scripts(lang: str, random: Random, vocabulary: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """Endless word sequences. `vocabulary` fills open slots, and keeps the phones general."""
    network = compile_grammar(shipped_grammar(lang), ("start", "confirmation"))
    sampler = Sampler(network, random, vocabulary, lambda rule: RULE_WEIGHTS.get(rule, 1.0))
    grammar_words = sorted(network.word_lines)
    while True:
        kind = random.random()
        if kind < 0.50:
            yield sampler.sentence("start", 18).words
        elif kind < 0.68:
            yield sampler.sentence("assignment", 14).words
        elif kind < 0.78:
            yield tuple(random.choices(grammar_words, k=random.choice([1, 1, 2, 5, 7])))
        elif kind < 0.86:
            rules = random.choices(["letter", "letter", "digit", "line_number"], k=random.randint(1, 6))
            yield tuple(word for rule in rules for word in sampler.sentence(rule, 4).words)
        else:
            yield tuple(random.choices(vocabulary, k=random.randint(1, 5)))
