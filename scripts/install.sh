#!/usr/bin/env bash
# Installs whatever is missing for the demo, the tests and the benchmarks, on Debian or Ubuntu.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(git make qgis qgis-providers python3-qgis python3-gdal python3-venv python3-numpy python3-scipy python3-pyproj
  python3-shapely python3-matplotlib python3-jinja2 poppler-utils fonts-dejavu-core fonts-wqy-microhei xvfb xauth
  libreoffice-calc)
if [[ ${1:-} == --list ]]; then
  echo "${packages[@]}"
  exit
fi

missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done
if ((${#missing[@]})); then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update
  "${as_root[@]}" apt-get install --yes --no-install-recommends "${missing[@]}"
fi

# QGIS's bindings belong to the system Python, and were built against its NumPy.
wanted="$PWD $(/usr/bin/python3 --version) $(cksum <requirements-dev.txt)"
if [[ $(cat .venv/installed 2>/dev/null) != "$wanted" ]]; then
  /usr/bin/python3 -m venv --clear --system-site-packages .venv
  .venv/bin/python -c 'import numpy, scipy; print(f"numpy=={numpy.__version__}\nscipy=={scipy.__version__}")' >.venv/system.txt
  .venv/bin/python -m pip install --quiet --constraint .venv/system.txt --requirement requirements-dev.txt
  # The checkout is the package, whatever its folder is called; this link gives it its name.
  mkdir .venv/link
  ln -s ../.. .venv/link/rural_logistics
  echo "$PWD/.venv/link" >"$(.venv/bin/python -c 'import site; print(site.getsitepackages()[0])')/rural_logistics.pth"
  echo "$wanted" >.venv/installed
fi
