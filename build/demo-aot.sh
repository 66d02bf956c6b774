#!/usr/bin/env bash
# Publishes samples/Notes with Native AOT into artifacts/notes, fails on any warning, and runs it.
set -euo pipefail
cd "$(dirname "$0")/.."
source build/prerequisites.sh
install_prerequisites
have clang || have gcc || apt_install gcc libc6-dev || missing "a linker (clang or gcc)"

rm -rf artifacts/notes
dotnet publish samples/Notes -c Release -o artifacts/notes -tl:off -p:NativeNotes=true -warnaserror -warnnotaserror:NU1900,NU1603
if [[ -e artifacts/notes/Notes.dll ]]; then
    echo "error: the sample was not compiled to native code." >&2
    exit 1
fi

artifacts/notes/Notes
