"""A short session with every type of event. `events-1.jsonl` is what this printed for version 1.

python -m tests.released.event_stream > tests/released/events-1.jsonl
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from spokenbasic import Alternative, Recognition, Rejection, Session, Setup
from spokenbasic.session.events import HeardSoFar, Started, State


def json_lines():
    # The words so far depend on the model, and a recorded format must not.
    events = [Started(), HeardSoFar("ten let x")]
    with TemporaryDirectory() as folder:
        session = Session(events.append, Setup(folder=Path(folder), has_screen=True))
        rival = Alternative("10 INPUT S", "ten input s", 0.3)
        session.hear(Recognition("10 INPUT X", "ten input x", 0.6, (rival,)), start=1.0, end=2.5)
        session.replace_lines(["20 LOCATE 1,2: PRINT X;INPUT$(1)", "30 PRINT SQR(-X)"])
        session.type("RUN")
        session.hear(Recognition("7", "seven", 1.0))
        session.hear(Recognition("PRESS A", "a", 1.0))
        for line in ("CHANGE X TO Y IN 10", "CHANGE SQR TO ABS", "LIST 10", "30", "NEW", "HELP", "NO"):
            session.type(line)
        nearest = Alternative("40 END", "forty end", 0.4)
        session.hear(
            Recognition(None, None, 0, reason=Rejection.NO_MATCH, heard="forty and", suggestion=nearest)
        )
        session.offer_tutorial()
        events += _of_debugging_aloud(Path(folder))
    last_state = [event for event in events if isinstance(event, State)][-1]
    return [
        event.to_json() for event in (*(each for each in events if not isinstance(each, State)), last_state)
    ]


def _of_debugging_aloud(folder):
    events = []
    session = Session(events.append, Setup(folder=folder, can_speak=True, reports_state=False))
    for line in (
        "10 X=-1",
        "20 PRINT SQR(X)",
        "STEP 2",
        "SHOW X",
        "CONT",
        "WHY",
        "HELP CLS",
        "SPEAK",
        "QUIET",
        'SCREEN 1: PRINT "HI": PLAY "MB C"',
        "SCREEN 0: SOUND 440,0",
        "OPEN PAGE",
        "MICROPHONE 2",
    ):
        session.type(line)
    return events


if __name__ == "__main__":
    print(*json_lines(), sep="\n")
