"""The real command, with a stand-in for the system's voice."""

import os
import sys

import pytest

from tests.session.scripted import spokenbasic

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the stand-in is for espeak-ng")


def test_the_system_voice_is_given_the_words_as_text_and_is_heard_out(folder):
    voice = folder / "espeak-ng"
    # In one write, since typing cuts a remark short.
    voice.write_text(f"#!/bin/sh\ntext=$(cat); printf '%s\\n' \"$text\" >> {folder}/said\n")
    voice.chmod(0o755)
    path = f"{folder}{os.pathsep}{os.environ['PATH']}"
    typed = 'TALK TO ME\nPRINT "-v [[x]] `id`":PRINT 2+2\n'
    spokenbasic("--no-mic", typed=typed, env=os.environ | {"PATH": path})
    assert (folder / "said").read_text().splitlines()[-2:] == ["-v ((x)) `id`", "4"]


def test_without_a_voice_it_says_once_how_to_get_one(folder):
    typed = "TALK TO ME\nPRINT 1:PRINT 2\n"
    done = spokenbasic("--no-mic", typed=typed, env=os.environ | {"PATH": str(folder)})
    assert done.stderr.count("apt install espeak-ng") == 1 and done.returncode == 0
