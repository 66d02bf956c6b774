# shellcheck shell=bash
# Sourced by the other scripts. Installs what is missing: with apt as root or under passwordless sudo, and otherwise
# into artifacts/tools, which it puts on the PATH.

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_CLI_UI_LANGUAGE=en
tools=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/artifacts/tools

have() { command -v "$1" >/dev/null; }

have_sdk() { have dotnet && [[ $(dotnet --list-sdks 2>/dev/null) =~ (^|$'\n')10\. ]]; }

have_icu() { [[ $(uname) != Linux || $(PATH=$PATH:/sbin ldconfig -p) == *libicuuc* ]]; }

apt_install() {
    local elevate=()
    have apt-get || return 1
    if ((EUID != 0)); then
        have sudo && sudo -n true 2>/dev/null || return 1
        elevate=(sudo -n)
    fi

    echo "Installing $*"
    "${elevate[@]}" apt-get update -qq
    "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

apt_unpack() {
    have apt-get || return 1
    echo "Unpacking $* into $tools"
    mkdir -p "$tools/apt/lists/partial" "$tools/apt/cache"
    local apt=(apt-get -qq -o "Dir::State::Lists=$tools/apt/lists" -o "Dir::Cache=$tools/apt/cache") package
    (cd "$tools/apt" && "${apt[@]}" update && "${apt[@]}" download "$@") || return 1
    for package in "$tools"/apt/*.deb; do
        dpkg-deb --extract "$package" "$tools" || return 1
    done
    rm -rf "$tools/apt"
}

missing() {
    echo "error: could not install $1. Install it and run this again." >&2
    return 1
}

install_sdk() {
    # Debian's own archive has no SDK, but Ubuntu's and Microsoft's do.
    apt_install dotnet-sdk-10.0 2>/dev/null && have_sdk && return
    have curl || apt_install curl ca-certificates || return 1
    echo "Installing the .NET 10 SDK into $tools/dotnet"
    mkdir -p "$tools"
    curl -fsSL --max-time 120 https://dot.net/v1/dotnet-install.sh -o "$tools/dotnet-install.sh" &&
        bash "$tools/dotnet-install.sh" --channel 10.0 --install-dir "$tools/dotnet" --no-path
}

install_prerequisites() {
    export PATH=$tools/dotnet:$PATH:$tools/usr/bin:/usr/sbin:$tools/usr/sbin
    have_sdk || { install_sdk && hash -r && have_sdk; } || missing "the .NET 10 SDK" || return
    [[ ! -x $tools/dotnet/dotnet ]] || export DOTNET_ROOT=$tools/dotnet
    have_icu || apt_install libicu-dev || export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY=0
    have git || apt_install git || missing git || return
    # Without root, the build fetches libz3-4 for itself.
    have z3 || apt_install z3 libz3-4 || apt_unpack z3 || missing z3 || return
    # Only unpacked, as installing it would start a service that listens on every address.
    have nats-server || apt_unpack nats-server || missing nats-server
}
