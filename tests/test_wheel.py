"""The wheel holds all that the product needs, and works away from the checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    (path,) = WheelBuilder(str(ROOT)).build(
        directory=str(tmp_path_factory.mktemp("dist")), versions=["standard"]
    )
    with zipfile.ZipFile(path) as archive:
        yield archive


def files_in(folder):
    files = (
        path for path in (ROOT / folder).rglob("*") if path.is_file() and "__pycache__" not in path.parts
    )
    return {path.relative_to(ROOT).as_posix() for path in files if not path.name.startswith(".")}


def test_it_holds_the_code_models_grammars_and_lexicons_and_no_more(wheel):
    data = {
        f"spokenbasic/data/{name}"
        for name in files_in("grammars") | files_in("lexicon") | files_in("examples/programs")
    }
    shipped = {name for name in wheel.namelist() if ".dist-info/" not in name and "/." not in name}
    assert shipped == files_in("spokenbasic") | data
    assert any(name.endswith(".onnx") for name in shipped)


def test_it_is_pure_python_with_its_licences_and_without_pytorch(wheel):
    assert wheel.filename.endswith("-py3-none-any.whl")
    info = {name.partition(".dist-info/")[2]: name for name in wheel.namelist()}
    assert {"licenses/LICENSE", "licenses/NOTICES.md"} <= info.keys()
    requirements = [
        line for line in wheel.read(info["METADATA"]).decode().splitlines() if "Requires-Dist" in line
    ]
    assert not [line for line in requirements if "torch" in line and "extra ==" not in line]


def test_unpacked_elsewhere_it_recognises_a_line(wheel, tmp_path):
    wheel.extractall(tmp_path / "site")
    code = (
        "import sys; from spokenbasic import Recognizer, resources\n"
        "print(resources.GRAMMARS, Recognizer().recognize(sys.argv[1]).text, sep='\\n')"
    )
    command = [sys.executable, "-c", code, ROOT / "tests" / "cli" / "clips" / "program" / "rms-20.ogg"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    grammars, line = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).splitlines()
    assert Path(grammars).is_relative_to(tmp_path)
    assert line == "20 PRINT X*7"
