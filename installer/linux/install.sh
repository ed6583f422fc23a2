#!/bin/sh
# Adds RMR Desktop to your applications menu and to ~/.local/bin, and has it open .rmr files.
# The programs stay in this folder. `install.sh --remove` takes the entries away, and leaves books alone.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
bin=$HOME/.local/bin
entry=$data/applications/rmr-desktop.desktop
icon=$data/icons/hicolor/scalable/apps/rmr-desktop.svg
type=$data/mime/packages/rmr-desktop.xml

case ${1:-} in
  --remove)
    rm -f "$entry" "$icon" "$type"
    for program in rmr rmr-desktop; do
      if [ "$(readlink "$bin/$program")" = "$here/$program" ]; then rm "$bin/$program"; fi
    done
    echo "RMR Desktop is out of the menu. To remove the programs too, delete $here."
    ;;
  "")
    mkdir -p "$bin" "${entry%/*}" "${icon%/*}" "${type%/*}"
    ln -sf "$here/rmr" "$here/rmr-desktop" "$bin"
    cp "$here/rmr-desktop.svg" "$icon"
    cp "$here/rmr-desktop.xml" "$type"
    # A desktop entry escapes a quoted path twice, and doubles its percent signs.
    quoted=$(printf %s "$here/rmr-desktop" | sed -e 's/[\\"`$]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')
    { grep -v '^Exec=' "$here/rmr-desktop.desktop"; printf 'Exec="%s" %%f\n' "$quoted"; } >"$entry"
    echo "RMR Desktop is in your applications menu. Keep $here where it is."
    ;;
  *)
    echo "Usage: install.sh [--remove]" >&2
    exit 2
    ;;
esac
update-mime-database "$data/mime" >/dev/null 2>&1 || true
update-desktop-database "$data/applications" >/dev/null 2>&1 || true
