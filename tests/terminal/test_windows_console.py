import json
import subprocess
import sys

import pytest

from spokenbasic.editor.storage.journal import find_orphan
from spokenbasic.editor.storage.state import journal_folder
from tests.session.rig import PATIENCE
from tests.session.scripted import GW_REMARK
from tests.terminal import fake_windows
from tests.terminal.fake_windows import CTRL_C, CTRL_Z


def shown_for(script, piped=b""):
    command = [sys.executable, fake_windows.__file__, json.dumps(script)]
    done = subprocess.run(command, input=piped, capture_output=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (0, b"")
    return json.loads(done.stdout)


@pytest.mark.parametrize("line", ['10 PRINT "GO": INPUT X', '10 PRINT "GO"'])
def test_ctrl_c_stops_the_program_and_not_the_repl(line):
    stopping = ["RUN", {"after": "GO"}, CTRL_C, {"after": "Interrupted"}]
    shown = shown_for([line, "20 GOTO 20", *stopping, "PRINT 6*7", "SAVE a", "BYE"])
    assert " 42 " in shown and "Leave" not in shown


def test_ctrl_c_at_the_prompt_is_not_bye():
    assert shown_for([CTRL_C, CTRL_C, "PRINT 6*7", "BYE"]) == " 42 \n"


def test_any_character_can_be_typed_even_across_two_reads(folder):
    lines = ['10 PRINT "café 合計 ╔═╗"', f"20 REM {'😀' * 600}"]
    shown_for([*lines, 'SAVE "größe"', "BYE"])
    assert (folder / "größe.bas").read_text(encoding="utf-8").removeprefix(GW_REMARK).splitlines() == lines


@pytest.mark.parametrize("key", [CTRL_Z, "\x04"])
def test_the_end_key_asks_before_leaving_and_a_second_one_keeps_the_work(key):
    assert "Leave anyway?" in shown_for(["10 END", key, key])
    assert find_orphan(journal_folder())[0].program.to_text() == "10 END\n"


def test_input_that_is_no_console_is_read_as_a_script_whatever_isatty_says():
    assert shown_for(None, piped=b"10 PRINT 6*7\r\nRUN\r\n") == " 42 \n"
