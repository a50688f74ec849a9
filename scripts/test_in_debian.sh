#!/usr/bin/env bash
# Builds a throw-away Debian root with that release's QGIS, and runs the tests in it. Needs root.
#   test_in_debian.sh SUITE [COMMAND...]
# With ROOT=folder the root is kept there, and used again the next time.
set -euo pipefail
cd "$(dirname "$0")/.."
suite=$1
shift
root=${ROOT:-$(mktemp -d)/root}
[[ -n ${ROOT:-} ]] || trap 'rm -rf --one-file-system "${root%/root}"' EXIT

if [[ ! -e $root/built ]]; then
  command -v mmdebstrap >/dev/null || { apt-get update && apt-get install --yes --no-install-recommends mmdebstrap; }
  # The host's mirror, and the settings with which its apt reaches that mirror.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
  mapfile -t settings < <(apt-config dump | grep -E '^Acquire::(https?|Retries|Check-Valid-Until|Check-Date)(::| )' | sed 's/^/--aptopt=/')
  mmdebstrap --variant=apt --dpkgopt=force-unsafe-io --keyring=/usr/share/keyrings/debian-archive-keyring.gpg \
    --include="ca-certificates,$(bash scripts/install.sh --list | tr ' ' ,)" "${settings[@]}" "$suite" "$root" "$mirror"
  touch "$root/built"
fi
for file in /etc/resolv.conf /etc/hosts /etc/ssl/certs/ca-certificates.crt; do cp --dereference "$file" "$root$file"; done

mkdir -p "$root/work/main"
find "$root/work/main" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -rf {} +
git ls-files -z --cached --others --exclude-standard | tar --create --null --files-from=- | tar --extract --directory="$root/work/main"
[[ ! -d ../shared || -d $root/work/shared ]] || cp --recursive --dereference ../shared "$root/work/shared"

index=$(python3 -m pip config get global.index-url 2>/dev/null || true)
passed=(HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin PIP_CERT=/etc/ssl/certs/ca-certificates.crt ${index:+"PIP_INDEX_URL=$index"})
for name in PIP_INDEX_URL http_proxy https_proxy no_proxy DISPLAY; do passed+=(${!name:+"$name=${!name}"}); done
(($#)) || set -- make test
# The mounts belong to a namespace of their own, and end with it.
unshare --mount bash -c 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' "$root" \
  env --ignore-environment --chdir=/work/main "${passed[@]}" sh -c 'git init --quiet && exec "$@"' sh "$@"
