"""The semantic filter: ranks each name, line number and string that the grammar allows.

It judges written text, so it serves every language. People go back, jump forward and get misheard, so it
excludes only what no program could make right.
"""

from collections.abc import Callable
from dataclasses import replace

from spokenbasic.grammar.reordering import reordered
from spokenbasic.language import screens
from spokenbasic.language.records import Context
from spokenbasic.language.semantics import commands, drawing, figures, names, numbers, rows, texts
from spokenbasic.language.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    PLAUSIBLE,
    UNLIKELY,
    Expectations,
    Likelihood,
    demoted,
)

__all__ = [
    "EXCLUDED",
    "IMPROBABLE",
    "LIKELY",
    "PLAUSIBLE",
    "ROLES",
    "UNLIKELY",
    "Likelihood",
    "SemanticFilter",
]

ROLES: dict[str, Callable[[Expectations, str, str], Likelihood]] = {
    "line_number": numbers.line_number,
    "run_on_line": numbers.run_on_line,
    "target": numbers.target,
    "variable": names.variable,
    "string_variable": names.variable,
    "assigned": names.assigned,
    "assigned_string": names.assigned,
    "stated": names.stated,
    "setting": names.setting,
    "loop_variable": names.loop_variable,
    "next_variable": names.next_variable,
    "element": names.element,
    "string_element": names.element,
    "declaration": names.declaration,
    "user_function": names.user_function,
    "comparison": numbers.comparison,
    "for_range": numbers.for_range,
    "factor": numbers.factor,
    "implied_product": numbers.factor,
    "remainder_test": numbers.remainder_test,
    "bracketed_after": numbers.bracketed_after,
    "counted_thing": numbers.counted_thing,
    "immediate": numbers.immediate,
    "comment": numbers.comment,
    "inner_statements": numbers.inner_statements,
    "after_is": names.after_is,
    "plain_item": names.after_is,
    "bare_condition": names.bare_condition,
    "unmarked_subscript": names.unmarked_subscript,
    "other_print": numbers.other_print,
    "plain_subscripts": names.plain_subscripts,
    "bare_text": texts.bare_text,
    "bare_datum": texts.bare_datum,
    "bare_phrase": texts.bare_phrase,
    "closed_string": texts.string,
    "spaced_string": texts.string,
    "spoken_space": texts.spoken_space,
    "text_after_space": texts.text_after_space,
    "short_reply": texts.short_reply,
    "text_number": figures.text_number,
    "text_word": figures.text_word,
    "letter_in_text": texts.letter_in_text,
    "spelling": texts.spelling,
    "open_string": texts.open_string,
    "quoted_after": texts.string,
    "and_also": texts.and_also,
    "sign_off": texts.sign_off,
    "old_file": commands.old_file,
    "opened_file": commands.opened_file,
    "old_name": commands.old_name,
    "old_piece": commands.old_piece,
    "loose_word": commands.loose_word,
    "keyword_token": commands.keyword_token,
    "piece_after_the": commands.piece_after_the,
    "unnumbered_piece": commands.unnumbered_piece,
    "its_spelling": commands.its_spelling,
    "statement_then_place": commands.statement_then_place,
    "while_empty": rows.while_empty,
    "with_subs": rows.with_subs,
    "with_records": rows.with_records,
    "with_text_names": rows.with_text_names,
    "in_a_type": rows.in_a_type,
    "closer": rows.of_a_block,
    "divider": rows.of_a_block,
    "leaving": rows.of_a_block,
    "new_procedure": rows.new_name,
    "new_variable": rows.new_name,
    "called": rows.called,
    "known_sub": rows.known_sub,
    "known_block": rows.known_block,
    "function_name": rows.function_name,
    "type_name": rows.type_name,
    "field_name": rows.field_name,
    "number_field": rows.number_field,
    "text_name": rows.text_name,
    "new_label": rows.new_label,
    "label_name": rows.label_name,
    "array_name": rows.array_name,
    "on_a_screen": drawing.on_a_screen,
    "mode_number": drawing.mode_number,
    "coordinate": drawing.coordinate,
    "run_on": drawing.run_on,
    "bare_colour": drawing.run_on,
    "run_on_number": drawing.run_on,
    "frequency": drawing.frequency,
    "tempo": drawing.tempo,
    "colour": drawing.colour_number,
    "after_a_pixel": drawing.after_a_pixel,
    "large_middle": drawing.middle,
    "small_middle": drawing.middle,
    "tall_middle": drawing.middle,
    "picture_name": drawing.picture_name,
    "one_of_sixteen": drawing.colour_among(screens.SIXTEEN),
    "cool_colour": drawing.colour_among(screens.COOL),
    "warm_colour": drawing.colour_among(screens.WARM),
    "one_of_two": drawing.colour_among(screens.TWO),
    "colour_as_a_name": drawing.colour_as_a_name,
    "background": drawing.background,
    "background_first": drawing.background,
}
"""The grammar rules that the filter watches."""
_OF_A_NAME = ("variable", "string_variable", "assigned", "assigned_string", "loop_variable")


class SemanticFilter:
    def __init__(self, context: Context) -> None:
        self.facts = Expectations(context)
        self._ranks: dict[tuple[str, str, str], Likelihood] = {}
        self._after_lines: dict[str, SemanticFilter] = {}

    def rank(self, role: str, text: str, before: str) -> Likelihood:
        """`text` was written by the rule named `role`, in an utterance that begins with `before`."""
        if "\n" in before:
            line, _, rest = before.partition("\n")
            return self._after(line).rank(role, text, rest)
        key = (role, text, before)
        if key not in self._ranks:
            times_misheard = self.facts.context.misheard.count(text) if role in _OF_A_NAME else 0
            is_reserved = self.facts.context.unnumbered and role in _OF_A_NAME and not rows.is_free(text)
            classes = times_misheard + len(Likelihood) * is_reserved
            self._ranks[key] = demoted(ROLES[role](self.facts, text, before), classes)
        return self._ranks[key]

    def _after(self, line: str) -> "SemanticFilter":
        """For the next line of the same utterance, to which this one is part of the program."""
        if line not in self._after_lines:
            context = self.facts.context
            after = replace(context, program=(*context.program, reordered(line)))
            if context.unnumbered:
                row = self.facts.highest_number + 1
                after = replace(
                    context, program=(*context.program, f"{row} {reordered(line)}"), current_line=row
                )
            self._after_lines[line] = SemanticFilter(after)
        return self._after_lines[line]
