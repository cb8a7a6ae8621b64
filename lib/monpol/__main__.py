from monpol.cli import main

main()
