#!/usr/bin/env bash
# Builds the wheel, installs it in a virtual environment, and tests it from outside the checkout.
#
# usage: .ci/python.sh ENVIRONMENT
set -euo pipefail
top=$(cd "$(dirname "$0")/.." && pwd)
export PATH=$1/bin:$PATH PIP_QUIET=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$top/crates/python"
# The wheel is built from the source distribution, which is thus known to be whole.
CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$top/target} maturin build --sdist --release --out "$work"
pip install --force-reinstall "$work"/searchlab-*-abi3-*.whl

cd "$work"
boards=$top/../shared/corpus/known/rush-hour.txt
if [[ -f $boards ]]; then export RUSH_HOUR_BOARDS=$boards; fi
pytest --quiet -p no:cacheprovider "$top/crates/python/tests"
searchlab solve checkers --size 6 | grep -F 'cost 15'
python "$top/crates/python/examples/rush_hour.py" | grep '^solved'
python "$top/crates/python/examples/learned.py" learned | grep '^network'
python "$top/crates/python/benches/versus.py" 1
python "$top/crates/python/benches/maps.py" 30 10
