import pytest

from spokenbasic.language import Context
from spokenbasic.language.situation import Situation
from spokenbasic.language.spellings import lead_as_a_word, respellings
from spokenbasic.recognizer.tracing import Tracer
from tests.recognizer.ideal import recognizer, segments_of
from tests.recognizer.test_second_pass import hear

LINE = '10 PRINT "THE PLACE"'


def proposed(misheard, said, *program, is_agreed=False):
    situation = Situation(recognizer().task, Context((*program, LINE)))
    tracer = Tracer(segments_of(said), situation)
    reading = tracer.reading(situation.parser.parses(misheard.split())[0])
    return [" ".join(words) for words in respellings(reading, situation, tracer.cost, is_agreed)]


@pytest.mark.parametrize(
    ("misheard", "said"),
    [
        ("that is spelled s p n d", "that is spelled s p e n d"),
        ("change place to spell e n e n y in line ten", "change place to spell e n e m y in line ten"),
        ("that is spelled b r o n zed", "that is spelled b r o n zed e"),
        ("that is spelled s e double l r", "that is spelled s e l l e r"),
        ("that is spelled echo x-ray india two", "that is spelled echo x-ray india tango"),
    ],
)
def test_the_word_that_fits_the_sound_is_proposed_first(misheard, said):
    assert proposed(misheard, said)[0] == said


def test_the_programs_own_names_are_words_too():
    said = "twenty print spell z o r p"
    assert said not in proposed("twenty print spell z r r p", said)
    assert proposed("twenty print spell z r r p", said, "5 ZORP=1")[0] == said


def test_letters_that_both_models_heard_stand_against_a_word_that_does_not_fit():
    said = "that is spelled s t r n g"
    assert "that is spelled s t r i n g" in proposed(said, said)
    assert proposed(said, said, is_agreed=True) == []


def test_nothing_is_proposed_without_a_spelling():
    assert proposed("twenty print x", "twenty print x") == []


def test_a_long_word_leads_most_and_an_obscenity_not_at_all():
    situation = Situation(recognizer().task, Context())
    assert lead_as_a_word("kitchen", situation) > lead_as_a_word("cat", situation)
    assert lead_as_a_word("ktchn", situation) == lead_as_a_word("fucking", situation) == 0


def test_letters_that_are_clearly_said_stand_though_a_word_is_near():
    assert hear("that is spelled s t r n g", LINE).text == "SPELL STRNG"
