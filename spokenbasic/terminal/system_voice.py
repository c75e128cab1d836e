"""The command by which each system speaks, with a voice that is on the machine."""

import sys
from math import log2

from spokenbasic.session.events import Speak

WAV_NAME = "remark.wav"

_WORDS_A_MINUTE = 175
_STEPS_TO_DOUBLE = 6  # of Windows' rate, which goes from -10 to 10
_ON_WINDOWS = (
    "[Console]::InputEncoding = [Text.Encoding]::UTF8; Add-Type -AssemblyName System.Speech; "
    "$voice = New-Object System.Speech.Synthesis.SpeechSynthesizer; "
    "$voice.SelectVoiceByHints('NotSet', 'NotSet', 0, [cultureinfo]'{culture}'); "
    "{to_file}$voice.Rate = {rate}; $voice.Speak([Console]::In.ReadToEnd()); $voice.Dispose()"
)
_TO_FILE_ON_WINDOWS = f"$voice.SetOutputToWaveFile('{WAV_NAME}'); "
_ADVICE = {
    "darwin": "add one in System Settings, under Accessibility and Spoken Content",
    "win32": "add one in Settings, under Time & language and Speech",
}
_ADVICE_ON_LINUX = "install one with: sudo apt install espeak-ng (Fedora: sudo dnf install espeak-ng)"
# Between double brackets, espeak-ng takes phonemes and `say` takes commands.
_NO_BRACKETS = str.maketrans("[]", "()")


def command_for(speak: Speak, to_file: bool) -> list[str]:
    """It speaks, or writes `WAV_NAME` in its working folder.

    The text goes to its standard input, and so is never an option or code.
    """
    speed, is_japanese = str(round(_WORDS_A_MINUTE * speak.rate)), speak.lang == "ja"
    if sys.platform == "darwin":
        output = ["-o", WAV_NAME, "--data-format=LEI16@22050"] * to_file
        return ["say", "-r", speed, *["-v", "Kyoko"] * is_japanese, *output]
    if sys.platform == "win32":
        rate = round(_STEPS_TO_DOUBLE * log2(speak.rate))
        script = _ON_WINDOWS.format(
            culture="ja-JP" if is_japanese else "en-US", rate=rate, to_file=_TO_FILE_ON_WINDOWS * to_file
        )
        return ["powershell", "-NoProfile", "-NonInteractive", "-Command", script]
    output = ["-w", WAV_NAME] * to_file
    return ["espeak-ng", "--stdin", "-b", "1", "-s", speed, "-v", "ja" if is_japanese else "en-us", *output]


def input_for(speak: Speak) -> bytes:
    return "".join(filter(str.isprintable, speak.text)).translate(_NO_BRACKETS).encode()


def how_to_get_one() -> str:
    return _ADVICE.get(sys.platform, _ADVICE_ON_LINUX)
