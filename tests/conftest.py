import os
from pathlib import Path

# Set before any fixture runs, so that no test or command reads the settings of whoever runs the tests.
os.environ["SPOKENBASIC_SETTINGS"] = str(Path(__file__).parent / "no-such-settings.toml")
