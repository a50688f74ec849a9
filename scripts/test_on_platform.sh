#!/usr/bin/env bash
# Runs the tests that need no QGIS on the Pythons that planners' QGIS ships, and compares road matrices with this one's.
#   test_on_platform.sh PLATFORM [PYTEST ARGUMENTS...]
# PLATFORM is windows-current, windows-old or oldest. It needs micromamba, and for Windows it installs Wine.
# The Pythons are kept in $PLATFORMS (default: ~/.cache/rural-logistics-platforms), which can be deleted.
set -euo pipefail
cd "$(dirname "$0")/.."
platform=$1
shift
kept=${PLATFORMS:-${XDG_CACHE_HOME:-$HOME/.cache}/rural-logistics-platforms}
home=$kept/$platform
testing=(pytest hypothesis)
command -v micromamba >/dev/null || { echo "This needs micromamba on the path." >&2 && exit 1; }
mkdir -p "$kept/link"
ln -sfn "$PWD" "$kept/link/rural_logistics"

is_built() { [[ $(cat "$home/built" 2>/dev/null) == "$*" ]]; }

# The older macOS bundle of QGIS. These versions have no PyPI wheels for Python 3.9.
oldest() {
  local packages=(python=3.9 numpy=1.20 scipy=1.5 scikit-learn=0.23 threadpoolctl=2.1 shapely=1.7 pip)
  if ! is_built "${packages[@]}"; then
    rm -rf "$home"
    micromamba create --yes --quiet --prefix "$home" --channel conda-forge "${packages[@]}"
    "$home/bin/python" -m pip install --quiet "${testing[@]}"
    echo "$kept/link" >"$home/lib/python3.9/site-packages/rural_logistics.pth"
    echo "${packages[*]}" >"$home/built"
  fi
  python=("$home/bin/python")
}

windows() {
  if ! command -v wine >/dev/null || [[ ! -e /usr/share/i18n/locales/zh_CN ]]; then
    apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends wine wine64 locales
  fi
  if ! is_built "$@"; then
    rm -rf "$home"
    micromamba create --yes --quiet --prefix "$home" --platform win-64 --channel conda-forge python=3.12
    rm -rf "${home:?}/lib" "${home:?}/bin" # they clash with Lib
    # pip reads markers for the host, so it would miss colorama.
    .venv/bin/python -m pip install --quiet --upgrade --target "$home/Lib/site-packages" --platform win_amd64 \
      --python-version 3.12 --only-binary :all: --ignore-requires-python --no-warn-conflicts \
      "$@" "${testing[@]}" colorama pip
    echo "Z:$kept/link" >"$home/Lib/site-packages/rural_logistics.pth"
    echo "$*" >"$home/built"
  fi
  [[ -d $kept/zh_CN.UTF-8 ]] || localedef --inputfile zh_CN --charmap UTF-8 "$kept/zh_CN.UTF-8"
  # Wine 8's own C runtime aborts NumPy 2, and its WMI aborts Python's platform module. The locale gives code page 936.
  export WINEPREFIX=$kept/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe,wbemprox=;ucrtbase=n,b'
  wine=(env "LOCPATH=$kept" LC_ALL=zh_CN.UTF-8 wine)
  trap 'wineserver -k || true' EXIT
  # Wine's services must start with no pipe attached, or they keep ours open.
  {
    [[ -d $WINEPREFIX ]] || { "${wine[@]}" wineboot -i && "${wine[@]}" winecfg -v win10 && wineserver -w; }
    wineserver -p60 || true
    "${wine[@]}" cmd /c exit
  } </dev/null >/dev/null 2>&1
  python=("${wine[@]}" "$home/python.exe")
}

QT_QPA_PLATFORM=offscreen .venv/bin/python -m scripts.road_reference write "$kept/roads"
case $platform in
  oldest) oldest ;;
  windows-old) windows numpy==1.26.4 scipy==1.13.0 'shapely<2.1' ;;
  windows-current) mapfile -t packages < <(grep -v '^#' resources/packages.txt) && windows "${packages[@]}" ;;
  *) echo "No such platform: $platform" >&2 && exit 1 ;;
esac
export OPENBLAS_NUM_THREADS=1
(($#)) || set -- tests/solver tests/runtime/test_{installer,interpreter,worker_process}.py
# Through pipes, because a Windows Python cannot use every kind of file that Wine hands it as a standard stream.
: | "${python[@]}" -m scripts.road_reference check "$kept/roads" 2>&1 | cat
: | "${python[@]}" -m pytest -p no:cacheprovider "$@" 2>&1 | cat
