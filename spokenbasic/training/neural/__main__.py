from spokenbasic.training.neural.recipe import main

main()
