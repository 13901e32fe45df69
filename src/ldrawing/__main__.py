from ldrawing.cli import main

main()
