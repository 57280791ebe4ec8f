#!/bin/sh
# Usage: fetch-sources.sh CACHE
# Puts the archives of sources.sha256 in CACHE/downloads, unless they are there already. They are
# Debian 12's, and come from the mirror that this machine uses. APT's own lists stay as they are.
set -eu

sums=$(cd "$(dirname "$0")" && pwd)/sources.sha256
lists=$1/apt
mkdir -p "$1/downloads"
cd "$1/downloads"
if sha256sum --check --status "$sums" 2>/dev/null; then exit 0; fi

give_up() {
  echo "$1 Put these files of Debian 12's source packages in $PWD:" >&2
  cat "$sums" >&2
  exit 1
}

private_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$lists/sources.list" -o Dir::Etc::SourceParts="$lists/none" \
    -o Dir::State::Lists="$lists/state" -o Dir::Cache="$lists/cache" \
    -o APT::Sandbox::User="$(id -un)" "$@"
}

command -v apt-get >/dev/null || give_up "This is not Debian."
# shellcheck disable=SC2016 # The field is APT's to expand.
mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep '/debian/$' | head -n 1)
[ -n "$mirror" ] || give_up "APT has no mirror of Debian."
mkdir -p "$lists/none" "$lists/state/partial" "$lists/cache"
echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bookworm main" \
  >"$lists/sources.list"

echo "Fetching the sources of GMP, MPFR, FLINT, Arb and the collector"
private_apt update || give_up "The list of sources cannot be fetched."
private_apt source --download-only gmp mpfr4 flint flint-arb libgc || give_up "Fetching failed."
sha256sum --check --quiet "$sums" || give_up "These are not the sources that were expected."
