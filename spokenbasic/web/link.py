"""One page's WebSocket: its requests and its sound go to the session, and frames of the view go back."""

import asyncio
import json
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial
from typing import Any

from aiohttp import WSCloseCode, WSMessage, WSMsgType, web

from spokenbasic.basic import BasicError, check_line
from spokenbasic.errors import SpokenBasicError
from spokenbasic.session import Room, Session
from spokenbasic.session.dialogue import pacing
from spokenbasic.session.events import Error
from spokenbasic.terminal.json_lines import call_for_request, decoded
from spokenbasic.terminal.live import Post
from spokenbasic.web.guards import Allowance
from spokenbasic.web.microphone import PageMicrophone
from spokenbasic.web.microphone_menu import MicrophoneMenu
from spokenbasic.web.view.view import FOLDER_SECONDS, Frame, View

_LINE_END = re.compile(r"\r\n?|\n")
_LONGEST_NAME = 100
_MOST_MICROPHONES = 99
_LARGEST_ROOM = 1000


class Ending(IntEnum):
    """Codes for closing the socket, which page/link.js knows too."""

    LEFT = 4000
    STOPPED = 4001
    MOVED = 4002


@dataclass(frozen=True)
class Backend:
    """What every page of one run is joined to."""

    view: View
    post: Post
    microphone: PageMicrophone | None
    menu: MicrophoneMenu


class Link:
    def __init__(self, socket: web.WebSocketResponse, backend: Backend) -> None:
        self._socket, self._view, self._post = socket, backend.view, backend.post
        self._microphone, self._menu = backend.microphone, backend.menu
        self._loop = asyncio.get_running_loop()
        self._changed, self._drawn = asyncio.Event(), asyncio.Event()
        self._is_woken = self.is_released = self._owes_speech = False
        self._entries_taken = self._entries_told = 0
        self._sender: asyncio.Task[None] | None = None

    async def run(self) -> None:
        """Until the socket closes."""
        self._view.forget_sent()
        self._view.on_change = self._wake
        self._sender = asyncio.create_task(self._send_frames())
        allowance = Allowance()
        try:
            async for message in self._socket:
                if message.type is WSMsgType.ERROR or self.is_released:
                    break
                if not allowance.covers(len(message.data)):
                    await self._socket.close(code=WSCloseCode.POLICY_VIOLATION, message=b"too many messages")
                    break
                self._receive(message)
        except SpokenBasicError:
            await self._socket.close(
                code=WSCloseCode.UNSUPPORTED_DATA, message=b"not a message of the page's"
            )
        finally:
            self.release()

    def release(self) -> None:
        """Let go of the session, so that another page can have it."""
        if self.is_released:
            return
        self.is_released = True
        self._view.on_change = lambda: None
        if self._sender:
            self._sender.cancel()
        if self._microphone:
            self._microphone.stop()
        if self._view.drop_speech() or self._owes_speech:
            self._post(Session.stop_speaking)

    async def end(self, ending: Ending) -> None:
        if not self.is_released:
            frame = self._frame()
            self.release()
            with suppress(ConnectionError):
                await self._send(frame)
        await self._socket.close(code=ending)

    def _wake(self) -> None:
        """From the session's thread, which may have thousands of events a second."""
        if not self._is_woken:
            self._is_woken = True
            self._loop.call_soon_threadsafe(self._changed.set)

    async def _send_frames(self) -> None:
        """Each waits until the last has been drawn, so that none piles up on either side."""
        with suppress(ConnectionError):
            while True:
                self._changed.clear()
                self._drawn.clear()
                self._is_woken = False
                if frame := self._frame():
                    await self._send(frame)
                    await self._drawn.wait()
                with suppress(TimeoutError):
                    async with asyncio.timeout(FOLDER_SECONDS):
                        await self._changed.wait()

    def _frame(self) -> Frame:
        taken, frame = self._entries_taken, self._view.frame()
        if taken > self._entries_told:
            frame["taken"], self._entries_told = taken - self._entries_told, taken
        if microphone := self._menu.change():
            frame["microphone"] = microphone
        self._owes_speech |= any(event["type"] == "speak" for event in frame.get("speech", ()))
        return frame

    async def _send(self, frame: Frame) -> None:
        if pixels := frame.get("picture", {}).pop("pixels", None):
            await self._socket.send_bytes(pixels)
        await self._socket.send_str(json.dumps(frame, separators=(",", ":"), default=vars))

    def _receive(self, message: WSMessage) -> None:
        if message.type is WSMsgType.TEXT:
            self._obey(decoded(message.data))
        elif self._microphone:
            self._microphone.take(message.data)

    def _obey(self, request: Any) -> None:
        match request:
            case {"type": "drawn"}:
                self._drawn.set()
            case {"type": "room", "rows": int(rows), "columns": int(columns)}:
                self._view.room = Room(*(min(max(each, 1), _LARGEST_ROOM) for each in (rows, columns)))
            case {"type": "microphone", "rate": int(rate), "name": str(name)} if self._microphone:
                self._microphone.start(rate, _name(name))
            case {"type": "microphone_gone"} if self._microphone:
                self._microphone.stop()
            case {"type": "microphones", "names": [*names], "in_use": str() | None as in_use}:
                listed = [_name(name) for name in names[:_MOST_MICROPHONES]]
                self._menu.offer(listed, in_use and _name(in_use))
            case {"type": "pace", "is_faster": bool(is_faster)}:
                step = pacing.faster if is_faster else pacing.slower
                self._post(lambda session: session.set_speed(step(session.state.speed)))
            case {"type": "speaking", "on": bool(on)}:
                self._owes_speech = on
                self._post(Session.start_speaking if on else Session.stop_speaking)
            case {"type": "read_back", "on": bool(on)}:
                self._post(lambda session: session.set_read_back(on))
            case {"type": "hush"}:
                self._post(Session.hush)
            case {"type": "entry", "text": str(text)}:
                for line in _LINE_END.split(text):
                    self._post(line)
                self._post(self._confirm_entry)
            case {"type": "entry", "number": int(number), "statement": str(statement)}:
                self._post(partial(self._edit_in_place, number, statement))
                self._post(self._confirm_entry)
            case dict():
                self._post(call_for_request(request))
            case _:
                raise SpokenBasicError("a request is an object")

    def _edit_in_place(self, number: int, statement: str, session: Session) -> None:
        """A faulty line is kept, with its fault shown beside it, so that the typing is not lost."""
        session.replace_lines([line := f"{number} {statement}"])
        try:
            check_line(line, session.program)
        except BasicError as fault:
            self._view.follow(replace(Error.of(fault), line=number))

    def _confirm_entry(self, _session: Session) -> None:
        """Until it is told, the page keeps what was typed, to give it back if the server goes."""
        self._entries_taken += 1
        self._wake()


def _name(name: object) -> str:
    return str(name)[:_LONGEST_NAME]
