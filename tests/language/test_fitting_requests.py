"""Fitting the model of requests, on a list small enough to take a second."""

from spokenbasic.intents.writing import text_of
from spokenbasic.language.requests import Document
from spokenbasic.language.requests.mentions import Scene
from spokenbasic.language.requests.parser import derivations, summed
from spokenbasic.language.requests.sketches import Evidence, sketches
from spokenbasic.language.requests.utterance import Utterance
from spokenbasic.language.requests.weights import read_weights
from spokenbasic.training.ranker.lists import read_dialogues
from spokenbasic.training.ranker.wordings import gathered, plain_reader, pruned, write_weights

DIALOGUE = """dialogue\tSUMS\tsays zonk and frob, which no table has
line\tten print one plus two\t10 PRINT 1+2
edit\tfrob one to five\t10 PRINT 5+2
edit\tfrob two to six\t10 PRINT 5+6
edit\tfrob five to nine\t10 PRINT 9+6
command\tzonk it\tRUN
command\tzonk\tRUN
remark\tlovely weather\t-
"""


def test_a_wording_is_learned_from_results_alone_and_one_seed_gives_one_file(tmp_path):
    (listed := tmp_path / "wordings.tsv").write_text(DIALOGUE)
    [turns], paths = read_dialogues([listed]), [tmp_path / "first.tsv", tmp_path / "second.tsv"]
    for path in paths:
        objective = gathered(turns, seed=1)
        # Pruning is sized for thousands of examples. Of so few, it would leave some weights by chance.
        whole = objective.maximum(40)
        write_weights(pruned(objective), path)
    assert paths[0].read_bytes() == paths[1].read_bytes()

    write_weights(whole, paths[0])
    weights, document, read = read_weights(paths[0]), Document({20: "20 X=3*4"}, 20), plain_reader()
    for said, meant in [("frob three to eight", "CHANGE 3 TO 8"), ("zonk it", "RUN")]:
        evidence = Evidence(Scene(Utterance(tuple(said.split()), read), document))
        requests = summed(derivations(evidence, sketches(evidence, weights), weights), document)
        assert text_of(requests.found[0].intent) == meant
