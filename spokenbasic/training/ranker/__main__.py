from spokenbasic.training.ranker.recipe import main

if __name__ == "__main__":
    main()
