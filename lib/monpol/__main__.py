from monpol_book.cli import main

main()
