"""SOUND, PLAY and BEEP, as notes for a device."""
