"""Every phrase that the REPL tells the user to say, in each language, with the text that it gives.

The tests check each against the grammar, so that no hint, help or lesson can promise what is not understood.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from spokenbasic.language.records import Mode

WITHOUT_NUMBERS = "Without line numbers"


@dataclass(frozen=True)
class Saying:
    words: str
    text: str


def _examples(table: str) -> tuple[Saying, ...]:
    return tuple(Saying(*(cell.strip() for cell in row.split("|"))) for row in table.strip().splitlines())


@dataclass(frozen=True)
class LessonText:
    """The tutorial's phrases, and its sentences with {} for the phrase to say."""

    line: Saying
    piece: str
    """What the correction changes, and so what the line must have."""
    correction: Saying
    save: Saying
    opening: str
    steps: tuple[str, str, str, str, str]
    misheard: str
    closing: str
    stopped: str
    offer: str


@dataclass(frozen=True)
class Phrasebook:
    words: Mapping[str, str]
    """How to say a command, by its typed form."""
    change: str
    spell: str
    """CHANGE and SPELL, with gaps for their pieces."""
    pages: Mapping[str, tuple[Saying, ...]]
    """Help between runs, by heading."""
    replies: Mapping[Mode, tuple[Saying, ...]]
    lesson: LessonText
    other_wake: str | None = None
    """For an accent in which the wake phrase is too like the sleep phrase."""

    @property
    def ways_to_wake(self) -> str:
        return self.quote("WAKE") + (f' or "{self.other_wake}"' if self.other_wake else "")

    def quote(self, text: str) -> str:
        return f'"{self.words[text]}"'

    def example(self, text: str) -> Saying:
        return Saying(self.words[text], text)


ENGLISH = Phrasebook(
    words={
        "RUN": "run",
        "HELP": "what can i say",
        "TEACH": "teach me",
        "UNDO": "scratch that",
        "CANCEL": "cancel",
        "CHOOSE 2": "choose two",
        "AGAIN": "again",
        "AUTO OFF": "auto number off",
        "PAGE DOWN": "page down",
        "BREAK": "stop the program",
        "CONT": "continue",
        "STEP": "step",
        "SLOWER": "slower",
        "FASTER": "faster",
        "FULL SPEED": "full speed",
        "SLEEP": "stop listening",
        "WAKE": "start listening",
        "BYE": "goodbye",
        "YES": "yes",
        "NO": "no",
    },
    change="change ... to ...",
    spell="that is spelled ...",
    other_wake="wake up basic",
    pages={
        "Lines": _examples("""
            ten print hello world | 10 PRINT "HELLO WORLD"
            twenty input x | 20 INPUT X
            thirty let y equals x times two | 30 LET Y=X*2
            forty if y is more than five then ten | 40 IF Y>5 THEN 10
            fifty for i from one to ten | 50 FOR I=1 TO 10
            run | RUN
            scratch that | UNDO
            save as game | SAVE "GAME"
            teach me | TEACH
        """),
        "Mending a line": _examples("""
            edit line thirty | EDIT 30
            change two to three | CHANGE 2 TO 3
            change five to nine in line forty | CHANGE 5 TO 9 IN 40
            insert plus one after x | INSERT +1 AFTER X
            append semicolon | APPEND ;
            remove times two | REMOVE *2
            that is spelled k e s t r e l | SPELL KESTREL
            choose two | CHOOSE 2
            how do i say line forty | SAY 40
        """),
        "The whole program": _examples("""
            rename x to guess | RENAME X TO GUESS
            move line forty to fifteen | MOVE 40 TO 15
            copy line forty to sixty | COPY 40 TO 60
            insert after line twenty print x | INSERT AFTER 20 PRINT X
            delete line ten | DELETE 10
            find x | FIND X
            page down | PAGE DOWN
            undo twice | UNDO 2
            again | AGAIN
        """),
        WITHOUT_NUMBERS: _examples("""
            start a program | START
            if x is more than five then | IF X>5 THEN
            end if | END IF
            repeat five times | REPEAT 5
            end the loop | END LOOP
            sub greet taking name dollar | SUB GREET(NAME$)
            try print x | TRY PRINT X
            after the loop | EDIT AFTER LOOP
            teach me blocks | TEACH BLOCKS
        """),
        "Drawing and playing": _examples("""
            ten screen twelve | 10 SCREEN 12
            twenty plot x comma y in red | 20 PSET (X,Y),4
            thirty line to ninety comma ten | 30 LINE -(90,10)
            forty circle at x comma y radius nine | 40 CIRCLE (X,Y),9
            fifty paint at x comma y in blue | 50 PAINT (X,Y),1
            sixty play the notes c e g | 60 PLAY "CEG"
            run slower | RUN SLOWER
            open the page | OPEN PAGE
            teach me to draw | TEACH DRAWING
        """),
        "Finding faults": _examples("""
            stop at line forty | BREAK AT 40
            step | STEP
            step over | STEP OVER
            what is in x | SHOW X
            watch y | WATCH Y
            why did that fail | WHY
            clear the breakpoints | CLEAR BREAKPOINTS
            run again with the same answers | RUN AGAIN
            what does go sub mean | HELP GOSUB
        """),
        "Reading aloud": _examples("""
            talk to me | SPEAK ON
            read that back | SPEAK
            read lines ten to thirty | SPEAK 10-30
            spell that | SPEAK LETTERS
            where am i | WHERE
            say that again | SPEAK AGAIN
            quiet | QUIET
            speak faster | SPEAK FASTER
            stop talking to me | SPEAK OFF
        """),
        "Files and listening": _examples("""
            list files | FILES
            load game | LOAD "GAME"
            new program | NEW
            bring back my file | RECOVER
            renumber | RENUMBER
            auto number | AUTO
            learn my voice | LEARN
            stop listening | SLEEP
            start listening | WAKE
        """),
    },
    replies={
        Mode.NUMBER_REPLY: _examples("""
            forty two | 42
            minus three point five | -3.5
            one comma two | 1,2
        """),
        Mode.STRING_REPLY: _examples("""
            hello there | "HELLO THERE"
            spell z o e | "ZOE"
            quote end quote | ""
        """),
        Mode.KEY_REPLY: _examples("""
            y | PRESS Y
            press seven | PRESS 7
            space | PRESS SPACE
            enter | PRESS ENTER
            left | PRESS LEFT
        """),
    },
    lesson=LessonText(
        line=Saying("ten print hello world", '10 PRINT "HELLO WORLD"'),
        piece="WORLD",
        correction=Saying("change world to friend", "CHANGE WORLD TO FRIEND"),
        save=Saying("save as hello", 'SAVE "HELLO"'),
        opening="Five steps, about two minutes. Say {} to leave the lesson.",
        steps=(
            "A program is numbered lines. Say its number, then the line: {}",
            "That is a program. To run it, say {}",
            "Any piece of a line can be changed. Say {}",
            "To see what that did, say {}",
            "To keep the program in a file, say {}",
        ),
        misheard="That came out differently. A line replaces one with the same number, so say again {}",
        closing="That is the whole lesson. {} takes back a mistake, and {} shows more.",
        stopped="The lesson is over. {} starts it again.",
        offer="New here? Say {} for a two-minute lesson.",
    ),
)

JAPANESE = Phrasebook(
    words={
        "RUN": "ジッコウ",
        "HELP": "ヘルプ",
        "TEACH": "レンシュウ",
        "UNDO": "モトニモドス",
        "CANCEL": "トリケシ",
        "CHOOSE 2": "センタク ニ",
        "AGAIN": "モウイチド",
        "AUTO OFF": "ジドウ バンゴウ オフ",
        "PAGE DOWN": "ツギノ ページ",
        "BREAK": "チュウダン",
        "CONT": "ツヅケル",
        "SLEEP": "キキトリ テイシ",
        "WAKE": "キキトリ カイシ",
        "BYE": "オワリ",
        "YES": "ハイ",
        "NO": "イイエ",
    },
    change="ヘンコウ ... カラ ...",
    spell="ツヅリ ...",
    pages={
        "Lines": _examples("""
            イチ ゼロ インプット エックス | 10 INPUT X
            ニ ゼロ ダイニュー ワイ イコール ニ | 20 LET Y=2
            サン ゼロ プリント エックス カケル ニ | 30 PRINT X*2
            ヨン ゼロ ジャンプ イチ ゼロ | 40 GOTO 10
            ジッコウ | RUN
            モトニモドス | UNDO
            ホゾン エックス イチ | SAVE "X1"
            レンシュウ | TEACH
        """),
        "Mending a line": _examples("""
            ヘンシュウ サン ゼロ | EDIT 30
            ヘンコウ ニ カラ サン | CHANGE 2 TO 3
            ヘンコウ ニ カラ ゴ ギョウ ニ ゼロ | CHANGE 2 TO 5 IN 20
            ソウニュウ エックス ノアト プラス イチ | INSERT +1 AFTER X
            ツイカ コンマ | APPEND ,
            トリノゾク カケル ニ | REMOVE *2
            ツヅリ エックス ワイ | SPELL XY
            センタク ニ | CHOOSE 2
            イイカタ ヨン ゼロ | SAY 40
        """),
        "The whole program": _examples("""
            ナマエ ヘンコウ エックス カラ ゼット | RENAME X TO Z
            イドウ ヨン ゼロ カラ イチ ゴ | MOVE 40 TO 15
            コピー ヨン ゼロ カラ ロク ゼロ | COPY 40 TO 60
            ソウニュウ ギョウ ニ ゼロ ノアト プリント | INSERT AFTER 20 PRINT
            サクジョ イチ ゼロ | DELETE 10
            ケンサク エックス | FIND X
            ツギノ ページ | PAGE DOWN
            モトニモドス ニ カイ | UNDO 2
            モウイチド | AGAIN
        """),
        "Files and listening": _examples("""
            ファイル イチラン | FILES
            ヨミコミ エックス イチ | LOAD "X1"
            プログラム | NEW
            リスト イチ ゼロ カラ ゴ ゼロ | LIST 10-50
            バンゴウ ツケナオシ | RENUMBER
            ジドウ バンゴウ | AUTO
            コエヲ オボエテ | LEARN
            キキトリ テイシ | SLEEP
            キキトリ カイシ | WAKE
        """),
    },
    replies={
        Mode.NUMBER_REPLY: _examples("""
            ヨン ニ | 42
            マイナス サン テン ゴ | -3.5
            イチ コンマ ニ | 1,2
        """),
        Mode.STRING_REPLY: _examples("""
            ワイ | "Y"
            エックス イチ | "X1"
        """),
        Mode.KEY_REPLY: _examples("""
            ワイ | PRESS Y
            ナナ | PRESS 7
            スペース | PRESS SPACE
            カイギョウ | PRESS ENTER
            ヒダリ | PRESS LEFT
        """),
    },
    lesson=LessonText(
        line=Saying("イチ ゼロ プリント ニ カケル サン", "10 PRINT 2*3"),
        piece="3",
        correction=Saying("ヘンコウ サン カラ ゴ", "CHANGE 3 TO 5"),
        save=Saying("ホゾン エックス イチ", 'SAVE "X1"'),
        opening="5つのステップで、2分ほどです。やめるときは {} と言ってください。",
        steps=(
            "行番号に続けて、文を言います。{} と言ってください。",
            "プログラムができました。実行するには {} と言ってください。",
            "行の一部だけを直せます。{} と言ってください。",
            "結果を確かめましょう。{} と言ってください。",
            "ファイルに保存します。{} と言ってください。",
        ),
        misheard="違う行になりました。同じ番号の行は置き換わります。もう一度 {} と言ってください。",
        closing="練習は以上です。間違えたら {}、ほかの言い方は {} です。",
        stopped="練習を終わります。{} でまた始められます。",
        offer="初めての方は {} と言ってください。2分ほどの練習が始まります。",
    ),
)

PHRASEBOOKS = {"en": ENGLISH, "ja": JAPANESE}
