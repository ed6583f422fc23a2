"""The script inside both built programs. The name of the program says which it is."""

import os
import sys
from pathlib import Path

if sys.platform == "linux":  # or a PDF reader started from the window would load this build's libraries
    os.environ["LD_LIBRARY_PATH"] = os.environ.get("LD_LIBRARY_PATH_ORIG", "")

if sys.argv[1:] == ["--second-process"]:
    from rmr_desktop.processes import serve

    serve()
elif Path(sys.executable).stem.lower() == "rmr":
    from rmr_desktop import cli

    cli.main(prog_name="rmr")
elif sys.argv[1:2] == ["--self-test"]:
    from self_test import self_test

    sys.exit(self_test(Path(sys.argv[2])))
else:
    from rmr_desktop import gui

    sys.exit(gui.main())
