"""`python -m pytreecut` is the command `treecut`."""

from ._command import main

if __name__ == "__main__":
    main()
