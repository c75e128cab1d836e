"""Programs and scripts that follow the released manual keep working."""

import json
from importlib.util import find_spec
from pathlib import Path
from pkgutil import resolve_name

import pytest

from tests.released import interface

RELEASED = json.loads(Path(__file__).with_name("interface.json").read_text())
_BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def broken_calls(old, new):
    """How a call that the old parameters allowed could fail, or mean something else, with the new."""
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        if name not in now:
            yield f"{name} is gone"
        elif kind in _BY_POSITION and now[name][0] != place:
            yield f"{name} has moved"
        elif now[name][1] not in (kind, "POSITIONAL_OR_KEYWORD"):
            yield f"{name} is passed in another way"
        elif default is not None and now[name][2] != default:
            yield f"{name} has another default"
    for name in now.keys() - {name for name, _, _ in old}:
        if now[name][2] is None and not now[name][1].startswith("VAR_"):
            yield f"{name} is new and required"


@pytest.mark.parametrize(
    ("changed", "faults"),
    [
        (lambda a, b=1, c=2, *, d=3: 0, []),
        (lambda a: 0, ["b is gone"]),
        (lambda a, c=2, b=1: 0, ["b has moved"]),
        (lambda a, *, b=1: 0, ["b is passed in another way"]),
        (lambda a, b=2: 0, ["b has another default"]),
        (lambda a, b=1, *, c: 0, ["c is new and required"]),
    ],
)
def test_the_comparison_sees_each_kind_of_break(changed, faults):
    assert list(broken_calls(interface.parameters(lambda a, b=1: 0), interface.parameters(changed))) == faults


@pytest.mark.parametrize("name", RELEASED["names"])
def test_a_released_name_is_still_there_and_takes_the_same_calls(name):
    old, new = RELEASED["names"][name], interface.describe(resolve_name(name))
    assert old.keys() <= new.keys()
    assert list(broken_calls(old.get("parameters", []), new.get("parameters", []))) == []
    assert old.get("values", {}).items() <= new.get("values", {}).items()
    for kind in ("attributes", "errors", "methods"):
        assert set(old.get(kind, [])) <= set(new.get(kind, []))
    for method, parameters in old.get("methods", {}).items():
        assert list(broken_calls(parameters, new["methods"][method])) == [], method


def test_what_was_exported_still_is():
    assert set(RELEASED["names"]) <= set(interface.names())


@pytest.mark.parametrize("name", RELEASED["commands"])
def test_a_released_command_takes_the_same_arguments_and_flags(name):
    old, new = RELEASED["commands"][name], interface.commands()[name]
    assert len(new["arguments"]) >= len(old["arguments"])
    for place, (count, required) in enumerate(new["arguments"]):
        old_count, was_required = old["arguments"][place] if place < len(old["arguments"]) else (count, False)
        assert count in (old_count, -1) and (was_required or not required)
    for flag, was in old["flags"].items():
        now = new["flags"][flag]
        assert (now["takes_value"], now["default"]) == (was["takes_value"], was["default"]), flag
        assert not now["choices"] or (was["choices"] and set(was["choices"]) <= set(now["choices"])), flag
    assert not [flag for flag, now in new["flags"].items() if now["required"]]


@pytest.mark.parametrize("recipe", ["classic", "dictionary", "neural"])
def test_a_documented_recipe_can_still_be_started_by_its_name(recipe):
    spec = find_spec(f"spokenbasic.training.{recipe}")
    assert spec and (spec.submodule_search_locations is None or find_spec(f"{spec.name}.__main__"))
