"""The document: its lines, the edits that change them, undo, and saving. It knows nothing of speech."""
