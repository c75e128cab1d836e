"""The lines that a speaker is asked to read."""

from dataclasses import dataclass
from random import Random

from spokenbasic.grammar.sampling import Sampler
from spokenbasic.language import Context, Recognizer

PROMPT_COUNT = 20

# Between them they hold every digit and letter, and the common keywords. A recording of them is matched
# by order, so changing them spoils recordings that people have made but not yet enrolled.
_BASIC = {
    "en": """\
ten dimension a open paren fifty close paren
twenty input b comma c comma d
thirty let e equals b plus c minus d
forty for i equals one to nineteen step two
fifty read f comma g comma h
sixty let j equals f times g divided by h
seventy if j less than zero then ninety
eighty print j semicolon e
ninety next i
one hundred go sub three hundred
one hundred ten let k equals square root of e
one hundred twenty input l comma m comma n
one hundred thirty if m greater than n then go to twenty
one hundred forty let p equals seven point eight
two hundred input o comma q comma r comma s
two hundred fifteen data four comma six comma twelve
three hundred input t comma u comma v comma w
three hundred five let x equals y plus z
four hundred return
list the program""",
    "ja": """\
イチ ゼロ ハイレツ ワイ カッコ キュウ カッコトジル
ニ ゼロ インプット エックス コンマ ゼット
サン ゼロ ダイニュー ワイ ゼット イコール ハチ テン ゴ
ヨン ゼロ モシ エックス ショウナリ ナナ ナラバ ニ ゼロ
ゴ ゼロ クリカエシ ゼット イコール イチ カラ ロク ステップ ニ
ロク ゼロ ダイニュー ワイ カッコ ゼット カッコトジル イコール エックス カケル ヨン
ナナ ゼロ ツギノ ゼット カイギョウ
ハチ ゼロ ヨビダシ ニ イチ ゴ
キュウ ゼロ モシ エックス ダイナリ サン ナラバ イチ ニ ゼロ
イチ ゼロ ゼロ プリント エックス ワル ロク プラス キュウ
イチ イチ ゼロ ジャンプ ヨン ゼロ カイギョウ
イチ ニ ゼロ プリント カギ ワイ イコール カギトジル
イチ サン ゴ モシ ゼット ノット レイ ナラバ ハチ ゼロ
イチ ヨン ロク ストップ カイギョウ
ニ イチ ゴ ダイニュー エックス イコール エックス ベキ サン
ニ ニ ナナ ダイニュー ワイ ワイ イコール ゴ シスウ マイナス ヨン
ニ サン ハチ モドレ
キュウ キュウ ゼロ エンド カイギョウ
リスト カイギョウ
ジッコウ""",
}


@dataclass(frozen=True)
class Prompt:
    words: str
    text: str
    context: Context = Context()


def prompts_for(recognizer: Recognizer) -> list[Prompt]:
    """A short program, or for a user's grammar some of its sentences, always the same ones."""
    task = recognizer.task
    if not task.has_roles:
        sampler = Sampler(task.network, Random(0))
        drawn = [sampler.sentence(max_words=12) for _ in range(10 * PROMPT_COUNT)]
        distinct = list(dict.fromkeys(drawn)) * PROMPT_COUNT
        return [Prompt(" ".join(each.words), each.text) for each in distinct[:PROMPT_COUNT]]
    prompts: list[Prompt] = []
    for words in _BASIC[recognizer.options.lang].splitlines():
        text = (task.predictor.text_of(words.split()) or "").strip()
        prompts.append(Prompt(words, text, Context(tuple(prompt.text for prompt in prompts))))
    return prompts
