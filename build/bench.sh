#!/usr/bin/env bash
# Runs the benchmarks, and ends with a table of ratios beside their targets. It fails on a wrong result, not on a missed target.
# Usage: build/bench.sh                               every part that has targets
#        build/bench.sh PART                          one of them, or cluster; an unknown name lists them
#        build/bench.sh runtime [ROWS...] [NAME...]   some sizes, or some libraries: runtime 100000 Joinery Orleans
#        build/bench.sh builds [STEP...]              some of verdicts, edit, clean and thousand; or searches, which has no target
#        build/bench.sh --filter '*StoredReplicas*'   BenchmarkDotNet's own options, for the benchmarks of single features
set -euo pipefail
cd "$(dirname "$0")/.."
source build/prerequisites.sh
install_prerequisites

dotnet build tests/Joinery.Benchmarks -c Release -v:q -tl:off >&2
exec dotnet tests/Joinery.Benchmarks/bin/Release/net10.0/Joinery.Benchmarks.dll "$@"
