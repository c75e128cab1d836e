import os
import signal
from pathlib import Path

# Set before any fixture runs, so that no test or command has the settings or models of whoever runs it.
os.environ["SPOKENBASIC_SETTINGS"] = str(Path(__file__).parent / "no-such-settings.toml")
os.environ["SPOKENBASIC_MODELS"] = str(Path(__file__).parent / "no-such-models")
# A shell starts a background job with Ctrl-C ignored, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
