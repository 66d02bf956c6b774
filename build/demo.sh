#!/usr/bin/env bash
# Runs a model that the build proves safe, then shows the build refusing one that is not.
set -euo pipefail
cd "$(dirname "$0")/.."
source build/prerequisites.sh
install_prerequisites

echo "== samples/Albums: generated, proved and run"
dotnet run --project samples/Albums -c Release

echo
echo "== samples/Unsafe: refused by the build"
if log=$(dotnet build samples/Unsafe -c Release -tl:off 2>&1) || ! grep -m 1 'error JOIN201' <<<"$log" | sed -E 's/ \[[^]]*\]$//; s/^.*(samples\/Unsafe\/[A-Za-z]+\.cs)/\1/'; then
    echo "$log"
    echo "error: building samples/Unsafe should fail with JOIN201, and did not." >&2
    exit 1
fi
