from spokenbasic.training.dictionary.recipe import main

main()
