"""The search's tuned numbers, as they suit the neural front end. Costs are in nats.

Each was set by trying a few round values on the development sets and on benchmarks/unheard_voices.py,
and taking one from the middle of the range that did well on all of them.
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
    known_name: float = 0.0
    new_name: float = 2.0
    first_long_name: float = 3.0
    """On top of that, in a program that has so far used only letters."""
    odd_name: float = 4.0
    """The same for a word that is seldom a name: "the", "seven", "times"."""
    second_word: float = 1.5
    """The same for a name of two words; twice as much where no keyword announces a new name."""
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
    manners: float = 3.5
    """For passing over words such as "would you" before a numbered line or a command."""
    said_again: float = 3.0
    digit_said_again: float = 5.0
    """For leaving out a repeated word, and a repeated digit or letter, which may be meant."""
    unlisted_text_word: float = 2.0
    """For a word of a string or remark that is not in the dictionary."""
    homophone_in_text: float = 4.0
    """For taking a word of a string or remark as the number that sounds the same."""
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
    longest_invented_name: int = 6
    max_forcing_to_read: float = 8.0
    """With no second pass: in phones, and for a line that reads a new name."""
    lead_over_silence: float = 3.5
    """By which BASIC must fit better than no words do: a clang can sound a little like "run"."""
    max_cancel_misfit: float = 5.0
    max_spotted_misfit: float = 7.0
    """For the wake and stop phrases within other sound."""
    wake_margin: float = 1.5
    """By which "start listening" must fit better than "stop listening"."""

    # The second pass.
    sure_lead: float = 4.0
    sure_misfit: float = 5.0
    sure_language: float = 1.6
    """It is skipped for a reading with that lead, that acoustic cost and that language cost a word."""
    readings_weighed: int = 5
    decoder_weight: float = 0.8
    sound_relief: float = 0.45
    text_relief: float = 0.8
    """These shares of the phones' cost are taken off again, the second for the words of a string or remark.

    In a voice that it has not heard, the phone network is surer than it should be.
    """
    rarity_relief: float = 0.4
    name_relief: float = 0.1
    """The same for the word model's costs. The decoder knows English too, but little of names."""
    new_name_relief: float = 2.5
    """For setting a new name. The decoder has already charged it more than it would a letter."""
    unread_relief: float = 4.0
    """For reading a word that the program has set as a variable and not yet read."""
    stranger: float = 2.0
    """For reading a variable that the program lacks, unless one that it has may be that name misheard."""
    same_line_again: float = 2.0
    """For giving the very line that the speaker has just been shown."""
    overwriting: float = 2.0
    """For a line that would take the place of one quite unlike it."""
    piece_elsewhere: float = 2.5
    """For an edit of a piece that its line lacks."""
    half_a_closer: float = 3.0
    """For a string that ends in "on" or the like and is closed by "quote", where "unquote" would do."""
    neighbour_weight: float = 0.8
    """Of the word model, for how the words that an edit brings into a string go with those beside them."""
    like_piece_relief: float = 4.5
    """For an edit whose new words sound just like the old, and less the more they differ."""
    most_for_spelled_word: float = 6.0
    """The most that spelled letters gain by being a word, since NITE may be meant."""
    unfinished_relief: float = 2.0
    most_for_known_name: float = 3.0
    most_for_invented_phone: float = 2.2
    """Of the decoder's cost for a word whose spelling it cannot know."""
    homophone_lead: float = 3.0
    most_for_homophone: float = 1.0
    """One that leads by that under the word model is weighed, at so much more than the decoder's own word."""
    free_readings: int = 4
    free_margin: float = 3.0
    lost_misfit: float = 40.0
    """The decoder's own words are dropped if they fit the phones so much worse than the search's."""
    faint_phone: float = 3.5
    silence_margin: float = 1.5
    """It is noise if its phones beat the gap by no more than that, and no words cost about as little."""
    talk_a_phone: float = 1.0
    """The most that talk costs acoustically, whatever words it has."""
    talk_rarity: float = 0.4
    """Of the word model's cost for rare words in talk: the decoder can spell any sound."""
    max_forcing: float = 6.5
    forcing_a_word: float = 0.45
    forcing_words: int = 6
    """A reading may fit the sound that much worse than talk does, and more for each of its first words."""
    forcing_for_doubt: float = 0.7
    """And this share of the decoder's cost for its own reading, which is high with an accent or in noise."""
    unmentioned_name: float = 3.0
    swallowed_word: float = 3.5
    """Forcing for reading a new name, and for each word that a new name swallows (twice if it is read)."""
    unquoted_word: float = 8.0
    """And for a word of text without quotes where the decoder heard code."""
    hidden_correction: float = 6.0
    """And for a reading that has other words where it heard the speaker correct themselves."""
    usual_word: float = 1.5
    oddity_weight: float = 1.0
    oddity_weight_in_code: float = 0.4
    """Language costs above the usual count as forcing too; less so if the free words are a numbered line."""
    forcing_softness: float = 1.5
    word_left_out: float = 6.0
    forcing_to_offer: float = 0.5
    max_changed_share: float = 0.4
    """For the nearest line after a rejection: the free words less a few, or else the rejected reading."""

    # Confidence.
    temperature: float = 1.3
    two_pass_temperature: float = 1.4
    """Two passes over one encoder agree too readily."""
    doubt_for_rarity: float = 0.001
    doubt_for_misfit: float = 0.02
    """A word from the large dictionary is doubted by its rarity squared, and by how badly it fits."""
    doubt_for_new_letter: float = 0.03
    doubt_for_unclear_line: float = 0.025
    doubt_for_unclear_edit: float = 0.012
    """Of the decoder's cost for its own reading. An edit's old piece is vouched for by its line."""
    doubt_when_lost: float = 0.15
    """Enough to mark a long line in which the decoder lost its place."""

    # Hearing again; see rehearing.py.
    other_speeds: tuple[float, ...] = ()
    rehear_below: float = 0.8
    """Of confidence. Above it, the vote seldom changes the line."""
    longest_reheard: float = 12.0
    """In seconds. A longer line would be slow to appear."""

    def before_a_decoder(self) -> "Tuning":
        """Less effort on what a second pass does better, which leaves time to hear a doubtful line again."""
        return replace(
            self, margin=6.0, readings_a_place=2, nodes_a_segment=1.0, slot_words=4, other_speeds=(1.1, 0.9)
        )

    def for_own_grammar(self) -> "Tuning":
        """Slower to reject: a user's grammar is given clips, whereas BASIC listens to a whole room.

        The decoder has never seen its sentences, so it is trusted less.
        """
        return replace(
            self,
            unfinished=self.unfinished + 4.0,
            budget_a_phone=self.budget_a_phone + 0.5,
            max_strain=self.max_strain + 4.0,
            max_forcing=self.max_forcing + 10.0,
            decoder_weight=0.5,
            sound_relief=0.0,
            name_relief=self.rarity_relief,
            new_name_relief=0.0,
            unfinished_relief=0.0,
        )
