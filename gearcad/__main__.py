"""`python -m gearcad`"""

from gearcad.cli import main

if __name__ == "__main__":
    main()
