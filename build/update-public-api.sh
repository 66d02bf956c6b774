#!/usr/bin/env bash
# Rewrites src/Joinery/PublicAPI.Unshipped.txt from the code. Run it after a deliberate change to the public API.
set -euo pipefail
cd "$(dirname "$0")/.."

unshipped=src/Joinery/PublicAPI.Unshipped.txt
log=$(mktemp)
trap 'rm -f "$log" "$log.before"' EXIT
for list in src/Joinery/PublicAPI.Shipped.txt "$unshipped"; do
    [[ -f $list ]] || echo '#nullable enable' >"$list"
done
cp "$unshipped" "$log.before"

# With an empty list, the analyzer reports every symbol that is not in PublicAPI.Shipped.txt.
echo '#nullable enable' >"$unshipped"
if ! dotnet build src/Joinery --no-incremental -tl:off -v:q -p:TreatWarningsAsErrors=false -p:PreferredUILang=en >"$log"; then
    cp "$log.before" "$unshipped"
    grep -v RS0016 "$log" >&2
    exit 1
fi

sed -nE "s/.*RS0016: Symbol '(.*)' is not part of the declared .*/\1/p" "$log" | LC_ALL=C sort -u >>"$unshipped"
git --no-pager diff --stat -- "$unshipped"
