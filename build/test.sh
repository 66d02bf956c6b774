#!/usr/bin/env bash
# Checks formatting, builds with warnings as errors and runs every test. The last line is the count.
set -uo pipefail
cd "$(dirname "$0")/.." || exit
source build/prerequisites.sh

# No process here runs long enough to win back the time that the runtime spends on profiling.
export DOTNET_TieredPGO=0

results=$PWD/artifacts/test-results
passed=0
failed=0

# A step that fails counts as one failed test.
step() {
    echo "== $*"
    "$@" && return
    failed=$((failed + 1))
    return 1
}

total() {
    find "$results" -name '*.trx' -exec grep -ho '<Counters [^>]*' {} + | sed -E "s/.* $1=\"([0-9]+)\".*/\1/" | awk '{ sum += $1 } END { print sum + 0 }'
}

run_tests() {
    rm -rf "$results"
    mkdir -p "$results"
    dotnet test Generators.sln -c Release --no-build --logger trx --results-directory "$results" --blame-hang-timeout 20m --blame-hang-dump-type none
    local status=$? failures
    passed=$(total passed)
    failures=$(($(total executed) - passed))
    # A crashed test host reports no failed test.
    if ((failures == 0 && (status != 0 || passed == 0))); then
        failures=1
    fi

    failed=$((failed + failures))
}

if step install_prerequisites && step dotnet build Generators.sln -c Release; then
    # The build has run the .NET analyzers and the prover, with warnings as errors. Formatting and the tests' own builds need not repeat them.
    export EnableNETAnalyzers=false

    # After the build, because formatting loads the generator that the samples and tests use. It leaves a core free for the tests.
    Configuration=Release dotnet format Generators.sln --verify-no-changes --no-restore \
        --exclude-diagnostics $(grep -ohE '^JOIN[0-9]+' src/*/AnalyzerReleases.*.md) &
    formatting=$!
    run_tests
    step wait "$formatting" || echo "error: dotnet format found something to change."
fi

echo "$passed passed, $failed failed"
((failed == 0))
