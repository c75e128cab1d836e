"""What guides and bounds the making of candidates, as it suits the neural front end. Costs are in nats.

These decide only what is found. The ranker, whose weights are fitted, decides what is taken. Each was set by
trying a few round values on the development sets, and taking one from the middle of the range that did well.
"""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Tuning:
    word: float = 0.75
    """For each word, against insertions."""
    hesitation: float = 1.5
    hesitation_run_in: float = 2.0
    """For passing over "uh" or "um", and more if a word runs into it."""
    homophone_weight: float = 0.5
    """Of the word model, between words of a user's grammar that sound the same."""

    # The semantic filter's classes, behind the likely one.
    plausible: float = 1.2
    unlikely: float = 3.5
    improbable: float = 7.0

    # Open slots.
    new_name: float = 2.0
    first_long_name: float = 3.0
    """On top of that, in a program that has so far used only letters."""
    odd_name: float = 4.0
    """The same for a word that is seldom a name: "the", "seven", "times"."""
    second_word: float = 1.5
    """The same for a name of two words; and again for each that is no usual name."""
    word_model_weight: float = 0.55
    rarest_name: float = 17.0
    """The most that the word model may charge for a name, since people invent them."""
    familiar_word: float = 4.5
    """The most that the word model may charge for a word that the program already has."""
    max_familiar_misfit: float = 2.0
    """For each phone. Such a word is tried in the open slots if it fits anywhere this well."""
    typewriter_margin: float = 4.0
    """The typewriter's word is accepted only if it beats the dictionary's by this much."""
    unknown_text_word: float = 4.0
    """On top of that in strings and remarks, where invented words are rarer than among names."""
    trigram_weight: float = 0.5
    free_word_phone: float = 1.2
    free_name_phone: float = 1.0
    """What the look-ahead expects a word of text and a new name to cost, for each phone."""

    # Parsing the decoder's words.
    skip: float = 3.0
    """For starting to pass over words. Each also costs as it is rare among fillers."""
    take_back: float = 2.0
    unlike_repair: float = 4.0
    """For taking words back, and more if what follows does not begin as they did."""
    said_again: float = 4.0
    """For taking words back with no cue but that they are said again."""
    unlike_keyword: float = 12.0
    """A word may stand for one of the grammar at this times the share of phones that differ."""
    unlisted_text_word: float = 2.0
    """For a word of a string or remark that is not in the dictionary."""
    max_unlikeness: float = 0.45
    unlike_name: float = 6.0
    """Words may stand for a known name if at most that share of phones differs, at this times the share."""
    unlike_word: float = 5.0
    """On top of that if the name is a common word, and again if what was heard could be meant as it is."""

    # Effort.
    margin: float = 8.0
    """Alternatives are sought this far behind the best reading."""
    slot_margin: float = 3.0
    """Unknown words are sought only this far behind it."""
    beam: float = 25.0
    """A word that sets its parent's estimate back by more is not followed."""
    readings_a_place: int = 4
    """Nodes expanded with the same parser position and the same best end."""
    nodes_a_segment: float = 3.0
    slot_words: int = 8
    """Dictionary words tried at one place."""

    # Giving a path up; see budget.py.
    unfinished: float = 6.0
    """For a reading that stops before the grammar does."""
    budget: float = 9.0
    budget_a_phone: float = 2.1
    budget_for_doubt: float = 0.5
    allowance_a_phone: float = 0.5
    allowance_for_doubt: float = 1.5
    strain_for_rarity: float = 0.3
    max_strain: float = 17.0

    # The decoder.
    readings_weighed: int = 5
    free_readings: int = 4
    free_margin: float = 3.0

    def before_a_decoder(self) -> "Tuning":
        """Less effort on what a second pass does better."""
        return replace(self, margin=6.0, readings_a_place=2, nodes_a_segment=1.0, slot_words=4)

    def for_own_grammar(self) -> "Tuning":
        """Slower to give up: a user's grammar is given clips, whereas BASIC listens to a whole room."""
        return replace(
            self,
            unfinished=self.unfinished + 4.0,
            budget_a_phone=self.budget_a_phone + 0.5,
            max_strain=self.max_strain + 4.0,
        )
