"""Lexicon files as people write them."""

import pytest

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.notation import LexiconError, format_variant, read_lexicon


def read(tmp_path, text):
    (tmp_path / "mine.txt").write_text(text, encoding="utf-8")
    graphs = read_lexicon(tmp_path / "mine.txt", PHONE_SETS["en"])
    return {word: [format_variant(variant) for variant in graph] for word, graph in graphs.items()}


@pytest.mark.parametrize(
    "text",
    [
        "zorp: TH R IY",
        "zorp:TH R IY",
        "zorp,TH R IY",
        "zorp , th r iy",
        "zorp;TH R IY;;",
        "zorp,TH,R,IY",
        "zorp = TH R IY",
        "zorp -> TH R IY",
        "zorp - TH R IY",
        "zorp|TH R IY",
        "zorp： TH R IY",
        "zorp /TH R IY/",
        "Zorp(2): [TH, R, IY1]",
        "\u200bzorp\u00a0TH R IY",
        'sep=,\n"%version 1",\n"# mine"\nWord,Pronunciation\n"zorp","TH R IY"\n,\n',
    ],
)
def test_the_word_may_be_set_off_in_any_usual_way(tmp_path, text):
    assert read(tmp_path, text) == {"zorp": ["TH R IY"]}


def test_the_signs_of_the_notation_keep_their_meaning(tmp_path):
    arcs = "TH|F:2 R|-:1 IY{20,400} +1.5"
    assert read(tmp_path, f"zorp,{arcs}\nzorp {arcs}") == {"zorp": [arcs, arcs]}


@pytest.mark.parametrize("word", ["1,000", "10:30", "dr.", "x-ray", "o'clock", ",", "=", "foo:bar", "c++"])
def test_signs_inside_a_word_stay_there(tmp_path, word):
    assert read(tmp_path, f"{word} W AH N") == {word: ["W AH N"]}


@pytest.mark.parametrize(("line", "cause"), [("zorp,TX R IY", "'TX' is not a phone"), ("zorp:", "1 to 100")])
def test_a_fault_after_a_sign_is_named(tmp_path, line, cause):
    with pytest.raises(LexiconError, match=f"mine.txt:1: in 'zorp', .*{cause}"):
        read(tmp_path, line)
