"""`python -m spokenbasic.training.units`, the released name of the search recipe."""

from spokenbasic.training.search.recipe import main

if __name__ == "__main__":
    main()
