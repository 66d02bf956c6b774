#!/usr/bin/env bash
# Rewrites a package's PublicAPI.Unshipped.txt from the code. Run it after a deliberate change to the public API.
# Usage: build/update-public-api.sh [src/Joinery]
set -euo pipefail
cd "$(dirname "$0")/.."

project=${1:-src/Joinery}
unshipped=$project/PublicAPI.Unshipped.txt
log=$(mktemp)
trap 'rm -f "$log" "$log.before"' EXIT
for list in "$project/PublicAPI.Shipped.txt" "$unshipped"; do
    [[ -f $list ]] || echo '#nullable enable' >"$list"
done
cp "$unshipped" "$log.before"

# With an empty list, the project is compiled again, and the analyzer reports every symbol that is not in PublicAPI.Shipped.txt.
echo '#nullable enable' >"$unshipped"
if ! dotnet build "$project" -tl:off -v:q -p:TreatWarningsAsErrors=false -p:PreferredUILang=en >"$log"; then
    cp "$log.before" "$unshipped"
    grep -v RS0016 "$log" >&2
    exit 1
fi

# Only its own symbols, as the runtime is built with it.
grep -F "/$(basename "$project").csproj]" "$log" | sed -nE "s/.*RS0016: Symbol '(.*)' is not part of the declared .*/\1/p" | LC_ALL=C sort -u >>"$unshipped"
git --no-pager diff --stat -- "$unshipped"
