"""The functions that DEF makes."""

from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.namespace import Namespace

_KINDS = {"n": "a number", "s": "a string"}


def describe_bad_call(name: str, signature: str | None) -> str:
    if signature is None:
        return f"{name} is not defined"
    return f"{name} takes " + (" and ".join(_KINDS[kind] for kind in signature) or "no argument")


class UserFunctions:
    """Each way of calling a name has its own global, so a call that fits needs no check."""

    def __init__(self, namespace: Namespace) -> None:
        self._namespace = namespace
        self._signatures: dict[str, str] = {}

    def slot(self, name: str, signature: str) -> str:
        return self._namespace.slot(("function", name, signature), partial(self._refuse, name))

    def define(self, name: str, signature: str, function: Callable[..., Any]) -> None:
        if name in self._signatures:
            self._namespace.values[self.slot(name, self._signatures[name])] = partial(self._refuse, name)
        self._signatures[name] = signature
        self._namespace.values[self.slot(name, signature)] = function

    def _refuse(self, name: str, *arguments: object) -> NoReturn:
        raise BasicError(describe_bad_call(name, self._signatures.get(name)))
