from spokenbasic.training.large.recipe import main

main()
