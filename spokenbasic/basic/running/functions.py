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

    def define(self, name: str, signature: str, function: Callable[..., Any]) -> None:
        if name in self._signatures:
            self._namespace.values[self._namespace.function(name, self._signatures[name])] = partial(
                self.refuse_call, name
            )
        self._signatures[name] = signature
        self._namespace.values[self._namespace.function(name, signature)] = function

    def refuse_call(self, name: str, *arguments: object) -> NoReturn:
        code = ErrorCode.TYPE_MISMATCH if name in self._signatures else ErrorCode.UNDEFINED_USER_FUNCTION
        raise BasicError(describe_bad_call(name, self._signatures.get(name)), code=code)
