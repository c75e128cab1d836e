"""The functions that DEF makes."""

from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from spokenbasic.basic.compiling.checks import describe_bad_call
from spokenbasic.basic.compiling.namespace import Namespace
from spokenbasic.basic.errors import BasicError, ErrorCode


class UserFunctions:
    def __init__(self, namespace: Namespace) -> None:
        self._namespace = namespace
        self._signatures: dict[str, str] = {}
        self.listed: set[str] = set()  # the names that have a DEF in the program

    def define(self, name: str, signature: str, function: Callable[..., Any]) -> None:
        if name in self._signatures:
            self._forget(name)
        self._signatures[name] = signature
        self._namespace.values[self._namespace.function(name, signature)] = function

    def forget_all(self) -> None:
        for name in list(self._signatures):
            self._forget(name)

    def refuse_call(self, name: str, *arguments: object) -> NoReturn:
        if name in self._signatures:
            raise BasicError(describe_bad_call(name, self._signatures[name]), code=ErrorCode.TYPE_MISMATCH)
        advice = "; its DEF must be run first, and again after CLEAR" * (name in self.listed)
        raise BasicError(describe_bad_call(name, None) + advice, code=ErrorCode.UNDEFINED_USER_FUNCTION)

    def _forget(self, name: str) -> None:
        identifier = self._namespace.function(name, self._signatures.pop(name))
        self._namespace.values[identifier] = partial(self.refuse_call, name)
