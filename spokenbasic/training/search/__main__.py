from spokenbasic.training.search.recipe import main

main()
