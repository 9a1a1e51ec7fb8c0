"""Deliberate faults in the solver and its plans."""

from fault import Fault

FAULTS: list[Fault] = [
    Fault(
        "the search for weak cuts leaves a node untested",
        "planning/separation.c",
        "size_t i = 0; ok && i < problem->tested.count; i++) { ok = give_paths",
        "size_t i = 1; ok && i < problem->tested.count; i++) { ok = give_paths",
        test="api_repair",
    ),
    Fault(
        "the lower bound is 1% too high",
        "planning/pricing.c",
        "(double)best * p->sums.tick",
        "(double)best * p->sums.tick * 1.01",
        test="api_repair_cost",
    ),
]
