"""Checks a new installation, with no other package beside it. Usage: installed.py KECM_H"""

import sys
from importlib import metadata, resources
from pathlib import Path

import kecm

assert Path(kecm.__file__).is_relative_to(sys.prefix)
assert [package.name for package in metadata.distributions()] == ["kecm"]
assert metadata.version("kecm") == kecm.__version__
assert f'#define KECM_VERSION_STRING "{kecm.__version__}"' in Path(sys.argv[1]).read_text("utf-8")
assert (resources.files("kecm") / "py.typed").is_file()
assert metadata.metadata("kecm")["License-Expression"] == "MIT"
assert any(file.name == "LICENSE" for file in metadata.files("kecm") or [])

path = [("a", "b"), ("b", "c")]
assert kecm.Network(path).repair().on == [("a", "c")]
assert kecm.audit(path, sources=["a"]).links == {("a", "b"): 2, ("b", "c"): 1}
print(f"kecm {kecm.__version__} runs")
