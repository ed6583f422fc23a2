# One PyInstaller build with both programs. installer/build.py runs it, after drawing the icons.
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

sys.path.insert(0, SPECPATH)
from notices import write_notices

from rmr_desktop import __version__

root, work = Path(SPECPATH).parent, Path(workpath).parent
found = Analysis(
    [str(root / "installer" / "start.py")],
    pathex=[str(root)],
    datas=[
        *((str(root / name), f"rmr_desktop/{name}") for name in ("docs", "resources", "templates")),
        *collect_data_files("rmr_desktop", includes=["**/*.pyi"]),
        *collect_data_files("holidays", includes=["locale/en_US/*/US.mo"]),
    ],
    hiddenimports=["tzdata", "holidays.countries.united_states", "_rl_accel", *collect_submodules("rmr_desktop")],
    # readline is under the GPL. The rest are optional imports of libraries, which the product never reaches.
    excludes=["readline", "tkinter", "pytest", "hypothesis", "mypy", "setuptools", "pip", "rich", "pygments", "PyInstaller"],
)

# Parts of Qt, and the libraries behind them, for GTK, QML, other languages, or a display that is not a desktop's.
UNUSED = re.compile(r"gtk|libgdk|libatk|libcairo|libpango|virtualkeyboard|eglfs|linuxfb|qvnc|vkkhr|translations", re.I)
found.binaries, found.datas = ([each for each in kind if not UNUSED.search(each[0])] for kind in (found.binaries, found.datas))

notices = write_notices(work / "THIRD-PARTY-NOTICES.txt", [each[1] for each in (*found.pure, *found.binaries)])
found.datas.append((notices.name, str(notices), "DATA"))

modules = PYZ(found.pure)
icon = {"win32": str(work / "icon.ico"), "darwin": str(work / "icon.icns")}.get(sys.platform)
programs = [
    EXE(modules, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in (("rmr-desktop", False), ("rmr", True))
]
folder = COLLECT(*programs, found.binaries, found.datas, name="rmr-desktop", upx=False)

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="RMR Desktop.app",
        icon=icon,
        version=__version__,
        bundle_identifier="org.rmr-desktop.app",
        info_plist={
            "CFBundleExecutable": "rmr-desktop",
            "LSBackgroundOnly": False,  # PyInstaller would set it, since the last program has a console
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {"CFBundleTypeName": "RMR Desktop book", "CFBundleTypeExtensions": ["rmr"], "CFBundleTypeRole": "Editor"}
            ],
        },
    )
