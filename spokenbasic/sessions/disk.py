"""Data files in a session: recording what the disk answered, and answering the same without one.

Only an answer that could not be foreseen is logged, so a program that reads its own file again and again
does not fill the log with copies of it.
"""

from base64 import b64decode, b64encode
from collections import Counter
from collections.abc import Iterable

from spokenbasic.basic import BasicError
from spokenbasic.basic.files import Disk, DiskAction, DiskReply, DiskRequest
from spokenbasic.basic.files.errors import not_found
from spokenbasic.sessions.events import DiskAnswer, Event
from spokenbasic.sessions.recorder import Recorder

_FILES_REMEMBERED = 16  # part of the format: a replay must foresee just what the recording did


class _Foresight:
    """What the disk will answer if nothing else touches it."""

    def __init__(self) -> None:
        self._counts: Counter[tuple[DiskAction, str]] = Counter()
        self._names: dict[tuple[DiskAction, str], tuple[str, ...]] = {}
        self._contents: dict[str, bytearray] = {}

    def count(self, request: DiskRequest) -> int:
        self._counts[request[:2]] += 1
        return self._counts[request[:2]]

    def reply_to(self, request: DiskRequest) -> DiskReply | None:
        if request.action is DiskAction.READ:
            known = self._contents.get(request.name)
            return None if known is None else DiskReply(data=bytes(known))
        usual = (request.name,) if request.action is DiskAction.FIND else ()
        return DiskReply(self._names.get(request[:2], usual))

    def learn(self, request: DiskRequest, reply: DiskReply) -> None:
        action, name, position, data, _ = request
        if action in (DiskAction.FIND, DiskAction.LIST):
            self._names[action, name] = reply.names
        elif action in (DiskAction.READ, DiskAction.CUT, DiskAction.WRITE):
            known = self._contents[name] = self._contents.pop(name, bytearray())
            if action is DiskAction.READ:
                known[:] = reply.data
            elif action is DiskAction.CUT:
                del known[position:]
            else:
                known += bytes(max(position - len(known), 0))
                known[position : position + len(data)] = data
            if len(self._contents) > _FILES_REMEMBERED:
                del self._contents[next(iter(self._contents))]


class RecordingDisk:
    def __init__(self, disk: Disk, recorder: Recorder) -> None:
        self._disk = disk
        self._recorder = recorder
        self._foresight = _Foresight()

    def __call__(self, request: DiskRequest) -> DiskReply:
        asked = request.action, request.name, self._foresight.count(request)
        try:
            reply = self._disk(request)
        except BasicError as error:
            code = None if error.code is None else int(error.code)
            self._recorder.add(DiskAnswer(*asked, error=error.cause, code=code))
            raise
        if reply != self._foresight.reply_to(request):
            self._recorder.add(DiskAnswer(*asked, reply.names, b64encode(reply.data).decode()))
        self._foresight.learn(request, reply)
        return reply


class RecordedDisk:
    """It reads and writes no file."""

    def __init__(self, events: Iterable[Event]) -> None:
        answers = (event for event in events if isinstance(event, DiskAnswer))
        self._answers = {(each.action, each.name, each.count): each for each in answers}
        self._foresight = _Foresight()

    def __call__(self, request: DiskRequest) -> DiskReply:
        answer = self._answers.get((request.action, request.name, self._foresight.count(request)))
        if answer and answer.error is not None:
            raise BasicError(answer.error, code=answer.code)
        reply = (
            DiskReply(answer.names, b64decode(answer.data)) if answer else self._foresight.reply_to(request)
        )
        if reply is None:
            raise not_found(request.name)
        self._foresight.learn(request, reply)
        return reply
