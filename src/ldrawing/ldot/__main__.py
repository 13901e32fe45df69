from ldrawing.ldot import main

main()
