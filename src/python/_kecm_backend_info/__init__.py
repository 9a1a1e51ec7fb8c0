"""What NetworkX shows of the backend.

Every import of NetworkX loads this. It stands outside the package, which need not be loaded too.
"""

from typing import Any

NOTES = {
    "edge_connectivity": "Loops never count.",
    "is_k_edge_connected": "Loops never count.",
    "k_edge_augmentation": "With partial=True, adds only edges that give some pair a new path.",
    "k_edge_components": "A graph of one node has one component.",
    "minimum_edge_cut": "Of several smallest cuts, it may give another.",
    "spanner": "A greedy spanner, which needs no seed. A large stretch is slow.",
}


def get_info() -> dict[str, Any]:
    return {
        "backend_name": "kecm",
        "project": "kecm",
        "package": "kecm",
        "short_summary": "Edge connectivity and spanners of undirected graphs, in C.",
        "functions": {name: {"additional_docs": note} for name, note in NOTES.items()},
    }
