#!/usr/bin/env bash
# Runs samples/Tickets as two servers and two tills, with NATS, all on loopback. Cuts the south off, sells on both sides,
# heals the links, and fails unless all four agree and nothing was oversold.
#
#   north-till -- north -- NATS --(relay)-- south --(relay)-- south-till
#
# --no-heal   Leaves the links cut, to show the check failing.
# PATIENCE    The seconds that any one step may take. The default is 60.
# TICKETS_DLL A build of the sample to run, in place of a new one.
set -euo pipefail
cd "$(dirname "$0")/.."
if [[ $* != '' && $* != --no-heal ]]; then
    echo "Usage: build/demo-cluster.sh [--no-heal]" >&2
    exit 2
fi

if [[ -z ${TICKETS_DLL:-} ]]; then
    source build/prerequisites.sh
    install_prerequisites
    dotnet build samples/Tickets -c Release -tl:off -v q
    TICKETS_DLL=samples/Tickets/bin/Release/net10.0/Tickets.dll
fi

readonly tickets=10 patience=${PATIENCE:-60} desks=(north-till north south south-till)
declare -A pids inputs outputs ports
sold=()
work=$(mktemp -d)

stop() {
    kill -KILL "${pids[$1]}" 2>/dev/null || true
    wait "${pids[$1]}" 2>/dev/null || true
    unset "pids[$1]"
}

clean_up() {
    trap '' INT TERM HUP PIPE
    for name in "${!pids[@]}"; do stop "$name"; done 2>/dev/null
    rm -rf "$work"
}
trap clean_up EXIT
trap 'exit 130' INT
trap 'exit 143' TERM HUP
trap 'fail "a process has ended"' PIPE

fail() {
    trap '' PIPE
    tail -n 4 "$work"/*.log | cut -c 1-200 >&2
    echo "FAILED: $1" >&2
    exit 1
}

# eventually FAILURE COMMAND...
eventually() {
    local deadline=$((SECONDS + patience))
    until "${@:2}"; do
        ((SECONDS < deadline)) || fail "$1"
        sleep 0.2
    done
}

hear() { read -r -t "$patience" -u "${outputs[$1]}" answer || fail "$1 does not answer"; }

# start NAME ARGUMENTS...
start() {
    local name=$1 input output
    rm -f "$work/$name".{in,out}
    mkfifo "$work/$name".{in,out}
    dotnet "$TICKETS_DLL" "${@:2}" <"$work/$name.in" >"$work/$name.out" 2>>"$work/$name.log" &
    pids[$name]=$!
    exec {input}>"$work/$name.in" {output}<"$work/$name.out"
    inputs[$name]=$input outputs[$name]=$output
    hear "$name"
    ports[$name]=${answer##* }
    printf '%-11s %s\n' "$name" "$answer"
}

# answers NAME COMMAND PATTERN
answers() {
    echo "$2" >&"${inputs[$1]}"
    hear "$1"
    [[ $answer =~ ^($3) ]]
}

# The same, but it asks until the answer fits, and prints that.
expect() {
    eventually "$1 does not answer '$2' with '$3'" answers "$@"
    printf '%-11s %-12s %s\n' "$1" "$2" "$answer"
}

# Sells to each buyer, or puts them on the waiting list.
serve() {
    for buyer in "${@:2}"; do
        expect "$1" "sell $buyer" 'sold|refused'
        if [[ $answer == sold ]]; then sold+=("$buyer"); else expect "$1" "wait $buyer" listed; fi
    done
}

show_all() { for desk in "${desks[@]}"; do expect "$desk" show unsold; done; }

agree() {
    local first=
    for desk in "${desks[@]}"; do
        answers "$desk" show unsold && [[ $answer == "${first:=$answer}" ]] || return 1
    done
}

nats_is_ready() { grep -qs 'Server is ready' "$work/nats.log"; }

echo "== NATS, two servers and two tills, for a concert with $tickets tickets"
PATH=$PATH:/usr/sbin nats-server --addr 127.0.0.1 --port -1 --jetstream --store_dir "$work" 2>"$work/nats.log" &
pids[nats]=$!
eventually "NATS does not start" nats_is_ready
ports[nats]=$(sed -n 's/.*client connections on 127.0.0.1://p' "$work/nats.log")
start north server "$work/north.db" 0 "nats://127.0.0.1:${ports[nats]}" 1 $tickets
start south-link relay 0 "${ports[nats]}"
start south server "$work/south.db" 0 "nats://127.0.0.1:${ports[south-link]}" 1 $tickets
start till-link relay 0 "${ports[south]}"
start north-till till "$work/north-till.db" "http://127.0.0.1:${ports[north]}/concert"
start south-till till "$work/south-till.db" "http://127.0.0.1:${ports[till-link]}/concert"

echo $'\n== Each takes a share of the tickets'
expect south-till 'stock 3' 'holding 3'
expect south 'stock 2' 'holding 2'
expect north-till 'stock 3' 'holding 3'
expect north 'stock 2' 'holding 2'
expect south-till 'pass Ada' 'number 1'

echo $'\n== The south loses NATS, and its till goes offline. 14 people want tickets.'
stop south-link
stop till-link
serve north-till Ann Ben Cai Dee
serve north Eli Fay Gus
serve south Hal Ida Jon
serve south-till Kim Lou Max Nia

echo $'\n== A pass takes a lock, so only the north can issue one'
expect north-till 'pass Bea' 'number 2'
expect south-till 'pass Cy' unavailable
show_all
! agree || fail "the cut did not keep the two sides apart"

if [[ $* != --no-heal ]]; then
    echo $'\n== The links are back'
    start south-link relay "${ports[south-link]}" "${ports[nats]}"
    start till-link relay "${ports[till-link]}" "${ports[south]}"
    expect south-till 'pass Cy' 'number 3'
fi

eventually "the four replicas disagree" agree
show_all
((${#sold[@]} <= tickets)) || fail "${#sold[@]} of $tickets tickets were sold"
buyers=$(IFS=, && echo "${sold[*]}")
[[ $answer == "unsold=0 sold=$buyers waiting=Dee,Gus,Jon,Nia passes=1:Ada,2:Bea,3:Cy" ]] || fail "they agree, but not on what the customers were told"
! grep -h ALARM "$work"/*.log || fail "a replica saw an invariant broken"
echo $'\n'"ok: all four agree, and ${#sold[@]} of $tickets tickets were sold"
