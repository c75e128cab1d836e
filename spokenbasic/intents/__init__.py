"""What can be asked for, as typed records, each with the one form in which it is typed and stored."""
