"""Edits and commands in people's own words, read by one fitted model. See docs/reference/editing.md.

    words ─► mentions ─► sketches ─► plans ─► requests
             of lines,    an act and   with the    those that leave
             places and   its          new words   valid BASIC
             new words    mentions     read

This is a floating parser (Pasupat and Liang, 2015): no wording is written down. An act may take its
arguments from anywhere in the utterance, and the words that are left over are evidence for the act.
"""

from spokenbasic.editor.document import Document
from spokenbasic.language.requests.parser import Request, Requests, requests_in
from spokenbasic.language.requests.reading import Read, reader_of

__all__ = ["Document", "Read", "Request", "Requests", "reader_of", "requests_in"]
