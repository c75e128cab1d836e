"""Untaught people's whole dialogues, spoken to a session. `dev` guides the work; `final` is only reported."""

from pathlib import Path

LISTS = Path(__file__).parent
VOICES = {
    "piper": ("piper:john:1", "piper:ljspeech:1", "piper:john:1.15", "piper:ljspeech:0.9"),
    "kokoro": tuple(
        f"kokoro:{name}:1"
        for name in (
            "af_sarah", "am_adam", "bf_isabella", "bm_george", "hm_omega", "af_bella", "am_puck", "bm_lewis",
            "af_kore", "am_eric",
        )
    ),
}  # fmt: skip
