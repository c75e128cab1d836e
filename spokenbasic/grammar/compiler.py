"""Compiles a Lark file to a transition network, and refuses one that a parser could not follow."""

from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from spokenbasic.grammar.automaton import MAX_STATES, Automaton, TooManyStates, build_automaton
from spokenbasic.grammar.network import GrammarError, Network, State, WordArc
from spokenbasic.grammar.source import GrammarSource, read_grammar


def compile_grammar(path: Path, starts: tuple[str, ...] = ("start",)) -> Network:
    source = read_grammar(path, starts)
    automata = {name: _automaton(source, name) for name in source.rules}
    _check_rules_end(source, automata)
    _check_left_recursion(source, automata)
    entries: dict[str, int] = {}
    states: list[State] = []
    for name, automaton in automata.items():
        entries[name] = offset = len(states)
        states += [_state(name, automaton, index, offset) for index in range(len(automaton.arcs))]
    if not any(state.words for state in states):
        raise GrammarError(path, source.rules[starts[0]].line, "the grammar has no spoken words")
    costs = {name: rule.cost for name, rule in source.rules.items()}
    return Network(path, tuple(states), starts, entries, costs, source.word_lines, source.writes_text)


def _automaton(source: GrammarSource, name: str) -> Automaton:
    try:
        return build_automaton(name, source.rules[name].pattern)
    except TooManyStates:
        cause = f"rule '{name}' needs more than {MAX_STATES:,} states; split it into smaller rules"
        raise GrammarError(source.path, source.rules[name].line, cause) from None


def _state(rule: str, automaton: Automaton, index: int, offset: int) -> State:
    words, calls, writes = [], [], []
    for symbol, target in automaton.arcs[index].items():
        if symbol.kind == "word":
            written, target = _forced_write(automaton, target)
            words.append(WordArc(symbol.text, written, target + offset))
        elif symbol.kind == "call":
            calls.append((symbol.text, target + offset))
        else:
            writes.append((symbol.text, target + offset))
    return State(tuple(words), tuple(calls), tuple(writes), automaton.finals[index], rule)


def _forced_write(automaton: Automaton, state: int) -> tuple[str, int]:
    """Text that must follow a word goes on its arc, so that the words of a category share one target."""
    if len(automaton.arcs[state]) == 1 and not automaton.finals[state]:
        [(symbol, target)] = automaton.arcs[state].items()
        if symbol.kind == "write":
            return symbol.text, target
    return "", state


def _reachable(automaton: Automaton, passable_rules: set[str], over_words: bool) -> set[int]:
    reached, waiting = {0}, [0]
    while waiting:
        for symbol, target in automaton.arcs[waiting.pop()].items():
            passable = {"write": True, "word": over_words, "call": symbol.text in passable_rules}[symbol.kind]
            if passable and target not in reached:
                reached.add(target)
                waiting.append(target)
    return reached


def _rules_that_end(automata: dict[str, Automaton], over_words: bool) -> set[str]:
    ending: set[str] = set()
    while True:
        before = len(ending)
        for name, automaton in reversed(automata.items()):
            if name not in ending and any(
                automaton.finals[s] for s in _reachable(automaton, ending, over_words)
            ):
                ending.add(name)
        if len(ending) == before:
            return ending


def _check_rules_end(source: GrammarSource, automata: dict[str, Automaton]) -> None:
    ending = _rules_that_end(automata, over_words=True)
    if endless := [name for name in automata if name not in ending]:
        cause = f"rule '{endless[-1]}' can never end: give it an alternative that does not lead back to it"
        raise GrammarError(source.path, source.rules[endless[-1]].line, cause)


def _check_left_recursion(source: GrammarSource, automata: dict[str, Automaton]) -> None:
    silent = _rules_that_end(automata, over_words=False)
    first_calls = {
        name: [
            symbol.text
            for state in _reachable(automaton, silent, over_words=False)
            for symbol in automaton.arcs[state]
            if symbol.kind == "call"
        ]
        for name, automaton in automata.items()
    }
    try:
        TopologicalSorter(first_calls).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        cause = (
            f"indirect left recursion ({' -> '.join(cycle)}): a rule may begin with itself, "
            "but not by way of another rule; write the repetition with * or +"
        )
        raise GrammarError(source.path, source.rules[cycle[0]].line, cause) from None
