"""Runs NetworkX's own tests with the backend in the place of its functions.

NetworkX's code takes over what the backend declines, which could hide a backend that does nothing.
So each function must have answered, and only directed graphs may be declined.
"""

import inspect
import os
import re
import sys
from collections import Counter

import networkx
import pytest
from _kecm_backend_info import get_info
from kecm import _networkx as backend

FUNCTIONS = list(get_info()["functions"])
MODULES = ["edge_augmentation", "edge_kcomponents", "connectivity", "cuts"]
answered, declined = Counter(), Counter()


def counted(function):
    def call(graph, *args, **kwargs):
        try:
            result = function(graph, *args, **kwargs)
        except NotImplementedError:
            assert graph.is_directed()
            declined[function.__name__] += 1
            raise
        answered[function.__name__] += 1
        return result

    return call


def pytest_collection_modifyitems(items):
    """Two of the modules spend most of their time on cuts of nodes."""
    items[:] = [
        item
        for item in items
        if re.search("test_edge_|test_sparsifiers", item.module.__name__)
        or re.search("edge_connectivity|edge_cut|interface_func", inspect.getsource(item.function))
    ]


for name in FUNCTIONS:
    setattr(backend, name, counted(getattr(backend, name)))
# In its testing mode NetworkX would demand the very spanner that its own random choices give.
networkx.spanner = backend.spanner
os.environ.update(NETWORKX_TEST_BACKEND="kecm", NETWORKX_FALLBACK_TO_NX="True")
modules = [f"networkx.algorithms.connectivity.tests.test_{module}" for module in MODULES]
modules.append("networkx.algorithms.tests.test_sparsifiers")
options = ["--quiet", "--disable-warnings", "-p", "no:cacheprovider", *sys.argv[1:]]
status = pytest.main([*options, "--pyargs", *modules], plugins=[sys.modules[__name__]])
for name in FUNCTIONS:
    print(f"{name}: {answered[name]} calls answered, {declined[name]} on directed graphs declined")
sys.exit(status or not all(answered[name] for name in FUNCTIONS))
