"""The answer to "what can I say": a few examples for the situation, and the way out of it."""

from collections.abc import Sequence

from spokenbasic.language.records import Context, Mode
from spokenbasic.session.dialogue.phrasebook import WITHOUT_NUMBERS, Phrasebook, Saying
from spokenbasic.session.paging import columns_of

TYPED_COMMANDS = """\
Type or say a line of BASIC. With a number it is stored; without, it runs.
  RUN  LIST [10-50]  CONT  DELETE 10[-50]  RENUMBER  NEW  BYE
  SAVE ["NAME"]  LOAD "NAME"  FILES  UNDO [3]  REDO [3]  AGAIN  CHOOSE 2
  EDIT 20  EDIT NEXT  EDIT PREVIOUS  FIND X  PAGE DOWN  PAGE UP  SAY 20
  CHANGE 3 TO 5  INSERT +1 AFTER X  APPEND ;  REMOVE *2  (each also IN 20)
  RENAME X TO Y  MOVE 40 TO 15  COPY 40 TO 60  INSERT AFTER 20 PRINT X
  AUTO [OFF]  SLEEP  WAKE  BREAK (or Ctrl-C)  SPELL WORD  TEACH  LEARN  HELP
  BREAK AT 40  CLEAR BREAKPOINTS  STEP [OVER|OUT]  SHOW [X]  WATCH X  WHY
  RUN AGAIN  HELP GOSUB  RECOVER ["NAME"]  SPEAK [ON|OFF|10-30]  WHERE
  START  KEEP  TRY PRINT X  TOP  BOTTOM  DELETE LOOP  (without line numbers)
  SLOWER  FASTER  FULL SPEED  OPEN PAGE  MICROPHONES  TEACH DRAWING"""

_HEADINGS = {
    Mode.NUMBER_REPLY: "The program waits for a number. Say, for example:",
    Mode.STRING_REPLY: "The program waits for words. Say, for example:",
    Mode.KEY_REPLY: "The program waits for a key. Say a letter, a digit or a key's name:",
    Mode.RUNNING: "The program is running.",
}
_REPLIES_SHOWN = 8


class HelpPages:
    """Between runs there are several pages, and asking again at once gives the next."""

    def __init__(self, phrases: Phrasebook) -> None:
        self._phrases = phrases
        self._page = 0

    def start_over(self) -> None:
        self._page = 0

    def text(self, context: Context, is_spoken_to: bool) -> str:
        say = self._phrases.quote
        match context.mode:
            case Mode.LINE:
                return self._next_page(context.unnumbered) if is_spoken_to else TYPED_COMMANDS
            case Mode.ASLEEP:
                return f"Asleep. Say {say('WAKE')}, or type WAKE."
            case Mode.CONFIRMATION:
                return f"Say {say('YES')} or {say('NO')}. Going on to something else means no."
        rows = [_HEADINGS[context.mode], *_table(self._phrases.replies.get(context.mode, ()))]
        if looked_for := [reply for reply in context.replies[:_REPLIES_SHOWN] if reply.isprintable()]:
            rows.append(f"It looks for: {', '.join(looked_for)}")
        return "\n".join([*rows, f"To get out, say {say('BREAK')}; {say('CONT')} then goes on."])

    def _next_page(self, unnumbered: bool) -> str:
        pages, say = list(self._phrases.pages.items()), self._phrases.quote
        pages.sort(key=lambda page: not (unnumbered and page[0] == WITHOUT_NUMBERS))
        heading, examples = pages[self._page]
        title = f"{heading} ({self._page + 1} of {len(pages)}). Say the left, or type the right:"
        self._page = (self._page + 1) % len(pages)
        onward = f"Say {say('HELP')} again for {pages[self._page][0].lower()}, or {say('BYE')} to leave."
        return "\n".join([title, *_table(examples), onward])


def _table(examples: Sequence[Saying]) -> list[str]:
    width = max((columns_of(example.words) for example in examples), default=0)
    return [f"  {each.words}{' ' * (width - columns_of(each.words))}   {each.text}" for each in examples]
