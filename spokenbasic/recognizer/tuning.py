"""The search's tuned numbers, as they suit the neural front end. Costs are in nats.

Each was set by trying a few round values on the development sets and on benchmarks/unheard_voices.py,
and taking one from the middle of the range that did well on all of them.
"""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Tuning:
    word: float = 0.75
    """For each word, against insertions."""
    homophone_weight: float = 0.5
    """Of the word model, between words of a user's grammar that sound the same."""

    # The semantic filter's classes, behind the likely one.
    plausible: float = 1.2
    unlikely: float = 3.5

    # Open slots.
    known_name: float = 0.0
    new_name: float = 2.0
    first_long_name: float = 3.0
    """On top of that, in a program that has so far used only letters."""
    word_model_weight: float = 0.55
    typewriter_margin: float = 4.0
    """The typewriter's word is accepted only if it beats the dictionary's by this much."""
    unknown_text_word: float = 4.0
    """On top of that in strings and remarks, where invented words are rarer than among names."""
    trigram_weight: float = 0.5
    free_word_phone: float = 1.2
    free_name_phone: float = 1.0
    """What the look-ahead expects a word of text and a new name to cost, for each phone."""

    # Effort.
    margin: float = 8.0
    """Alternatives are sought this far behind the best reading."""
    slot_margin: float = 3.0
    """Unknown words are sought only this far behind it."""
    beam: float = 25.0
    """A word that sets its parent's estimate back by more is not followed."""
    readings_a_place: int = 4
    """Nodes expanded with the same parser position and the same best end."""
    nodes_a_segment: int = 3

    # Rejection; see rejection.py.
    unfinished: float = 6.0
    """For a reading that stops before the grammar does."""
    budget: float = 9.0
    budget_a_phone: float = 2.1
    budget_for_doubt: float = 0.5
    language_weight: float = 1.5
    """Rare forms and new names can fit any sound, so their costs weigh more against the budget."""
    max_new_name: float = 12.0
    """The most that a new name counts against the budget, or a short line could not bring one."""
    max_text_word: float = 2.5
    """The same for a word of a string or remark, where the keywords have shown that it is BASIC."""
    allowance_a_phone: float = 0.5
    allowance_for_doubt: float = 1.5
    strain_for_rarity: float = 0.3
    max_strain: float = 15.0
    strain_softness: float = 2.0
    max_cancel_misfit: float = 5.0

    # Confidence.
    temperature: float = 1.3
    trust_in_new_word: float = 0.96

    def for_own_grammar(self) -> "Tuning":
        """Slower to reject: a user's grammar is given clips, whereas BASIC listens to a whole room."""
        return replace(
            self,
            unfinished=self.unfinished + 4.0,
            budget_a_phone=self.budget_a_phone + 0.5,
            max_strain=self.max_strain + 4.0,
        )
