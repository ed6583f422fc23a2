"""sqlite-utils loads pandas and NumPy if it can, only to name their types. That would add 0.3 s to every command."""

import sys
from importlib import import_module

_held_back = [name for name in ("pandas", "numpy") if name not in sys.modules]
sys.modules.update(dict.fromkeys(_held_back))  # type: ignore[arg-type]
try:
    import_module("sqlite_utils")
finally:
    for _name in _held_back:
        del sys.modules[_name]
