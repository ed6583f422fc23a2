import shutil
import subprocess
import sys

import pytest

from rmr_desktop.gui.system_libraries import not_found_for, package_of


def test_a_library_is_named_as_debian_names_its_package():
    known = {
        "libxcb-icccm.so.4": "libxcb-icccm4",
        "libEGL.so.1": "libegl1",
        "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
        "libglib-2.0.so.0": "libglib2.0-0",
    }
    assert {each: package_of(each) for each in known} == known


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("gcc"), reason="it needs Linux and a compiler")
def test_only_what_is_missing_is_named(tmp_path):
    def build(name, *options):
        subprocess.run(
            ["gcc", "-shared", "-x", "c", "-", "-o", name, *options], input=b"int x;", cwd=tmp_path, check=True
        )

    build("libgone.so", "-Wl,-soname,libgone.so.3")
    build("plugin.so", "-Wl,--no-as-needed", "-L.", "-lgone", "-lm")
    assert not_found_for([tmp_path / "plugin.so"]) == ["libgone.so.3"]
