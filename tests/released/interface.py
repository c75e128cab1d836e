"""Describes what a checkout's manual offers to programs and scripts.

`interface.json` is what this printed for the released commit, less `Recognizer.search`, which only
shares its name with something in the manual. When CHANGELOG.md says that a name has gone, take it out.

    PYTHONPATH=RELEASED python tests/released/interface.py RELEASED > tests/released/interface.json
"""

import dataclasses
import enum
import inspect
import json
import re
import sys
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name

import click

PACKAGES = ["", ".audio", ".basic", ".evaluation", ".retrieval", ".sessions"]
# What the manual names beyond each package's `__all__`, and the classes that those give back.
DOCUMENTED = {
    "audio.conversion": "Converter",
    "audio.endpointing": "Endpointer Utterance split_utterances",
    "lexicon.dictionary": "homophones pronunciations",
    "lexicon.phone_model": "phone_trigram",
    "lexicon.phone_tree": "PhoneTree",
    "lexicon.pronounce": "pronounce",
    "lexicon.spell": "spell",
    "lexicon.word_model": "END NAME START cost",
}
_SPECIAL_METHODS = ("__len__", "__enter__", "__exit__", "__iter__")


def names():
    for package in (import_module(f"spokenbasic{suffix}") for suffix in PACKAGES):
        yield from (f"{package.__name__}:{name}" for name in package.__all__)
    for module, listed in DOCUMENTED.items():
        yield from (f"spokenbasic.{module}:{name}" for name in listed.split())


def words_shown(checkout):
    """Those in the code of the manual's pages for users."""
    pages = [checkout / "README.md", *(checkout / "docs").rglob("*.md")]
    text = "\n".join(page.read_text("utf-8") for page in pages if page.name != "packages.md")
    code = re.findall(r"```python.*?```|```|`[^`\n]+`", text, re.DOTALL)
    return {word for pattern in (r"\w+", r"\.\w+") for word in re.findall(pattern, " ".join(code))}


def as_shown(described, words):
    """Without the members, and the last optional parameters, that the manual never shows."""
    shown = dict(described)
    if "parameters" in shown:
        shown["parameters"] = _parameters_shown(shown["parameters"], words)
    if "methods" in shown:
        methods = shown["methods"].items()
        shown["methods"] = {
            name: _parameters_shown(each, words) for name, each in methods if f".{name}" in words
        }
        shown["attributes"] = [name for name in shown["attributes"] if name in words]
    return shown


def _parameters_shown(listed, words):
    needed = [place for place, (name, _, default) in enumerate(listed) if name in words or default is None]
    return listed[: max(needed, default=0) + 1]


def describe(thing):
    if isinstance(thing, enum.EnumType):
        return {"values": {member.name: member.value for member in thing}}
    if isinstance(thing, type) and thing.__module__.startswith("spokenbasic"):
        return _describe_class(thing)
    if inspect.isfunction(inspect.unwrap(thing)):
        return {"parameters": parameters(thing)}
    return {}


def _describe_class(kind):
    public = [name for name in dir(kind) if not name.startswith("_") or name in _SPECIAL_METHODS]
    members = {name: getattr(kind, name) for name in public if not hasattr(Exception, name)}
    methods = {
        name: each for name, each in members.items() if inspect.isfunction(each) or inspect.ismethod(each)
    }
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    is_plain_error = issubclass(kind, Exception) and not inspect.isfunction(kind.__init__)
    return {
        "parameters": [] if is_plain_error else parameters(kind),
        "methods": {name: parameters(method) for name, method in methods.items()},
        "attributes": sorted({*members, *fields} - set(methods)),
        "errors": [base.__name__ for base in kind.__mro__[1:] if base.__name__.endswith("Error")],
    }


def parameters(function):
    """Each as [name, kind, default]. The default is null if there is none, and "..." if it is an object."""
    listed = inspect.signature(function).parameters.values()
    return [[each.name, each.kind.name, _default(each.default)] for each in listed]


def _default(value):
    if value is inspect.Parameter.empty:
        return None
    return repr(value) if isinstance(value, bool | int | float | str | tuple | None) else "..."


def commands():
    group = resolve_name("spokenbasic.cli.main:commands")
    context = click.Context(group)
    found = {name: group.get_command(context, name) for name in group.list_commands(context)}
    return {name: _describe_command(command) for name, command in {"": group, **found}.items()}


def _describe_command(command):
    options = [each for each in command.params if isinstance(each, click.Option)]
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    return {
        "arguments": [[each.nargs, each.required] for each in arguments],
        "flags": {
            flag: {
                "takes_value": not each.is_flag,
                "required": each.required,
                "choices": list(getattr(each.type, "choices", [])),
                "default": each.default if isinstance(each.default, str | int | float) else None,
            }
            for each in options
            for flag in (*each.opts, *each.secondary_opts)
        },
    }


def _with_a_line_each(entries):
    return (
        "{\n"
        + ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        + "\n}"
    )


if __name__ == "__main__":
    words = words_shown(Path(sys.argv[1]))
    shown = (name for name in names() if name.partition(":")[2] in words)
    described = {name: as_shown(describe(resolve_name(name)), words) for name in shown}
    print(f'{{"names": {_with_a_line_each(described)},\n"commands": {_with_a_line_each(commands())}}}')
