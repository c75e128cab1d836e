import os
import signal
from pathlib import Path

# Set before any fixture runs, so that no test or command reads the settings of whoever runs the tests.
os.environ["SPOKENBASIC_SETTINGS"] = str(Path(__file__).parent / "no-such-settings.toml")
# A shell starts a background job with Ctrl-C ignored, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
