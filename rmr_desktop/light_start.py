"""Some libraries load pandas and NumPy if they can, only to name their types. That adds up to 0.3 s to a command."""

import sys
from importlib import import_module


def load_lightly(library: str) -> None:
    held_back = [name for name in ("pandas", "numpy") if name not in sys.modules]
    sys.modules.update(dict.fromkeys(held_back))  # type: ignore[arg-type]
    try:
        import_module(library)
    finally:
        for name in held_back:
            del sys.modules[name]
