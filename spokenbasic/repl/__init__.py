"""The interactive program: say or type a line, and it is stored or run.

    microphone or recording ─► listening ─► dialogue ─► terminal
                     terminal (the keyboard) ─┘  └─► storage

Each package imports only those before it in the order storage, dialogue, listening, terminal. `launch` puts
them together. The dialogue has no clock, so the microphone, a recording and `replay` all drive the same one.
"""
