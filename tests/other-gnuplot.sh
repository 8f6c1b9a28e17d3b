#!/usr/bin/env bash
# Prints the folders of the gnuplots that this system lacks, with a colon between: 6 beside 5.4, or 5.4
# beside 6, and also the newest, from conda-forge, if micromamba is installed.
#
# The first comes from another release of Debian, by way of the mirror that apt already uses. Each is
# unpacked once, with its own libraries, into the user's cache. The system is left as it is.
set -euo pipefail

case $(gnuplot --version) in
'gnuplot 5.'*) release=trixie version=6 ;;
*) release=bookworm version=5.4 ;;
esac
cache=${XDG_CACHE_HOME:-$HOME/.cache}/forcedipole
home=$cache/gnuplot-$version

stop() {
    echo "${0##*/}: $*" >&2
    exit 1
}

is_unpacked() {
    [[ $("$home/bin/gnuplot" --version 2>/dev/null) == "gnuplot $version"* ]]
}

debian_mirror() {
    # shellcheck disable=SC2016 # apt expands it
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# With an empty list of what is installed, apt fetches every library that gnuplot needs.
download() {
    local mirror
    mirror=$(debian_mirror)
    [[ -n $mirror ]] || stop "apt knows no Debian mirror: run apt-get update, or set OTHER_GNUPLOT yourself"
    mkdir -p lists/partial archives/partial no-parts
    : >status
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $release main" >sources.list
    local apt=(apt-get -qq -o "Dir::Etc::sourcelist=$PWD/sources.list" -o "Dir::Etc::sourceparts=$PWD/no-parts"
        -o "Dir::State::lists=$PWD/lists" -o "Dir::State::status=$PWD/status" -o "Dir::Cache=$PWD"
        -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update
    "${apt[@]}" install --yes --download-only --no-install-recommends gnuplot-nox
}

# The program needs the C library of its own release, and so is started by that library's loader.
unpack() {
    local package loader
    for package in archives/*.deb; do dpkg-deb --extract "$package" tree; done
    loader=$(cd tree && find . -name 'ld-linux*' -type f | sed -n '1s|^\./||p')
    local libraries=${loader%/*}
    mkdir -p tree/bin
    cat >tree/bin/gnuplot <<END
#!/bin/sh
tree=\${0%/*}/..
exec "\$tree/$loader" --library-path "\$tree/$libraries:\$tree/usr/$libraries" "\$tree/usr/bin/gnuplot-nox" "\$@"
END
    chmod +x tree/bin/gnuplot
}

if ! is_unpacked; then
    command -v apt-get >/dev/null || stop "this needs Debian's apt: set OTHER_GNUPLOT yourself"
    echo "${0##*/}: unpacking gnuplot $version into $home" >&2
    mkdir -p "$cache"
    work=$(mktemp -d "$cache/unpacking.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    cd "$work"
    download >&2
    unpack
    rm -rf "$home"
    mv tree "$home"
    is_unpacked || stop "$home/bin/gnuplot is not gnuplot $version"
fi
folders=$home/bin

# The link has a folder of its own, since conda's would put many other programs on the PATH.
if command -v micromamba >/dev/null; then
    conda=$cache/gnuplot-conda
    if [[ ! -x $conda/alone/gnuplot ]]; then
        rm -rf "$conda"
        micromamba create -q -y -p "$conda" -c conda-forge gnuplot >&2
        mkdir "$conda/alone"
        ln -s ../bin/gnuplot "$conda/alone"
    fi
    newest=$("$conda/alone/gnuplot" --version)
    if [[ $newest != "$(gnuplot --version)" && $newest != "$("$home/bin/gnuplot" --version)" ]]; then
        folders+=:$conda/alone
    fi
fi
echo "$folders"
