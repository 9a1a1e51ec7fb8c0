"""Deliberate faults in the study and the cuts."""

from fault import Fault

FAULTS: list[Fault] = [
    Fault(
        "classes join across a weak cut",
        "cuts/classes.c",
        "paths[v] == k ?",
        "paths[v] + 1 >= k ?",
        test="api_repair",
    ),
    Fault(
        "the cut tree has a root for each island",
        "cuts/cut_tree.c",
        "parents[v] = root;",
        "parents[v] = KECM_NO_VERTEX;",
        test="api_cut_tree",
    ),
    Fault(
        "the cut tree misses a cut one short of k",
        "cuts/gomory_hu.c",
        "(paths == most ||",
        "((graph->nodes[v].strength += paths + 1 == most) == most ||",
        test="api_cut_tree",
    ),
]
