from breathd.cli import main

main()
