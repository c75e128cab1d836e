"""The workspace, spoken commands, recorded sessions and the terminal.

    microphone or recording ─► listener ─► dialogue ─► display
                                keyboard ─┘   │
                            workspace, runner, folder, journal, recorder

`listener` turns audio into recognised lines and joins those that a pause has split. `dialogue` acts on
lines, spoken or typed, and holds no clock, thread or terminal, so `live` (the microphone), `playback`
(a recording) and `replay` (a session) all drive the same one. `sessions` reads what `recorder` wrote.
"""
