"""A deliberate fault: a small edit to one file of the library."""

import re
from typing import NamedTuple


class Fault(NamedTuple):
    name: str
    file: str  # Under src/libkecm/. A fault in a .c file rebuilds less than one in a header.
    right: str  # Any run of white space matches any other.
    wrong: str
    test: str  # The test program that is tried first.

    def places(self, text: str) -> list[re.Match[str]]:
        return list(re.finditer(r"\s+".join(map(re.escape, self.right.split())), text))

    def put_into(self, text: str) -> str:
        (place,) = self.places(text)
        return text[: place.start()] + self.wrong + text[place.end() :]
