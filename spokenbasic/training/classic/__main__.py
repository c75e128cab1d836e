from spokenbasic.training.classic.recipe import main

main()
