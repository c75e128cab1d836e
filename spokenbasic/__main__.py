"""`python -m spokenbasic` is the `spokenbasic` command."""

from spokenbasic.cli.main import main

if __name__ == "__main__":
    main()
