"""`python -m heatsym` is the `heatsym` command."""

from .cli import main

if __name__ == "__main__":
    main()
