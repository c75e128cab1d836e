from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.lexicon import pronounce
from spokenbasic.lexicon.likeness import Spellings
from spokenbasic.recognizer import Options


def test_no_word_of_the_english_grammar_needs_the_rules_that_are_slow_to_load(monkeypatch):
    by_rule = []
    monkeypatch.setattr(pronounce, "by_rule", lambda letters, model: by_rule.append(letters) or ())
    pronounce.pronounce.cache_clear()
    task_without_a_model(Options())
    pronounce.pronounce.cache_clear()
    assert by_rule == []


def test_a_hesitation_that_was_written_as_part_of_a_word_is_split_off():
    spellings = Spellings(["print", "do", "lock"])
    assert spellings.split(["unprint", "undo", "unlock", "umbrel"]) == ("print", "undo", "unlock", "umbrel")
