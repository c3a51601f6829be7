"""Plain results. `dataclasses` would take as long to import as all the rest of the package."""

from __future__ import annotations


class Record:
    """Its fields are given by keyword. It prints, compares and pickles by them."""

    def __init__(self, **fields: object) -> None:
        vars(self).update(fields)

    def __repr__(self) -> str:
        fields = (f"{name}={value!r}" for name, value in vars(self).items())
        return f"{type(self).__name__}({', '.join(fields)})"

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if type(other) is type(self) else NotImplemented
