from symrank.cli import main

main()
