from interaction_lab.launcher import main

main()
