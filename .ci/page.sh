#!/usr/bin/env bash
# Loads a report in Chromium, sorts a table both ways, and fails on any console message.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cat "$1" - >"$work/page.html" <<'PROBE'
<script>
  const heading = [...document.querySelectorAll("th")].findLast((cell) => cell.textContent === "Time");
  const times = () => [...heading.closest("table").tBodies[0].rows].flatMap((row) => row.cells[heading.cellIndex].dataset.value ?? []);
  const rises = (values) => values.every((value, index) => index === 0 || +values[index - 1] <= +value);
  const before = times();
  heading.querySelector("button").click();
  const up = times();
  heading.querySelector("button").click();
  document.title = "sorts: " + (!rises(before) && rises(up) && rises(times().reverse()));
</script>
PROBE

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --user-data-dir="$work/profile" --enable-logging=stderr)
if ((EUID == 0)); then flags+=(--no-sandbox); fi
browser=$(command -v google-chrome || command -v chromium)
timeout 120 "$browser" "${flags[@]}" --dump-dom "file://$work/page.html" >"$work/dom" 2>"$work/log"

if grep CONSOLE "$work/log"; then
  echo "error: the page wrote to the console" >&2
  exit 1
fi
grep -F '<title>sorts: true</title>' "$work/dom" || { echo "error: the table did not sort" >&2; exit 1; }
