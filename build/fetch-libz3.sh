#!/usr/bin/env bash
# Puts Debian's libz3.so.4 for amd64 and its copyright file in a folder. Needs no root.
set -euo pipefail

destination=${1:?usage: fetch-libz3.sh FOLDER}
library=usr/lib/x86_64-linux-gnu/libz3.so.4
copyright=usr/share/doc/libz3-4/copyright
root=

if [[ ! -f /$library || ! -f /$copyright ]]; then
    if ! command -v apt-get >/dev/null; then
        echo "libz3-4 is not installed, and there is no apt-get to fetch it." >&2
        exit 1
    fi

    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    mkdir -p "$work/lists/partial" "$work/cache"
    # Private lists: the system's may be empty, stale, or for another architecture.
    apt=(apt-get -qq -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)"
        -o APT::Architecture=amd64 -o APT::Architectures=amd64)
    (cd "$work" && "${apt[@]}" update && "${apt[@]}" download libz3-4)
    root=$work/files
    dpkg-deb --extract "$work"/libz3-4_*.deb "$root"
fi

mkdir -p "$destination"
cp "$root/$copyright" "$destination/copyright"
# Renamed into place, so that an interrupted copy is never taken for the library.
cp "$root/$library" "$destination/partial.$$"
mv "$destination/partial.$$" "$destination/libz3.so.4"
