#!/usr/bin/env bash
# Runs once, when Gradescope builds the image. The system's python3 is left alone: Gradescope needs it.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
root=$(dirname "$source")

make_environment() {
    for python in python3.13 python3.12 python3.11 python3; do
        "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null &&
            "$python" -m venv --clear "$root/venv" >/dev/null && return
    done
    return 1
}

if ! make_environment; then
    export DEBIAN_FRONTEND=noninteractive
    apt-get update
    apt-get install -y python3.11-venv || apt-get install -y python3-venv
    make_environment || { echo "optigrade needs Python 3.11 or later: choose a newer base image" >&2; exit 1; }
fi

"$root/venv/bin/python" -m pip install --quiet --disable-pip-version-check "$source/@wheel@"
chmod 700 "$root"/venv/lib/python*/site-packages/assignments
"$root/venv/bin/optigrade" doctor
