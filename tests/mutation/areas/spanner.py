"""Deliberate faults in the spanner."""

from fault import Fault

FAULTS: list[Fault] = []
