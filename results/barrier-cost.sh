#!/usr/bin/env bash
# Makes barrier-cost.md, card-sharing.md and their JSON again. Keep the machine idle.
# Its argument is one-thread or two-threads, for a half of that.
set -euo pipefail
cd "$(dirname "$0")/.."
tricolor=${TRICOLOR:-./tricolor}
sources=collectors/src/main/java/dev/tricolor/collectors/internal/barriers
quick=(--rounds 4 --millis 150)

if [ "${1:-one-thread}" = one-thread ]; then
  $tricolor cost "${quick[@]}" --json results/barrier-cost.json \
    card cond-card bit-card header-card word-mark page-mark object-set store-list store-buffer \
    card-list field-log scan-old $sources/remembering/Card.java \
    satb dijkstra steele hybrid $sources/marking/Satb.java >results/barrier-cost.md
fi
if [ "${1:-two-threads}" = two-threads ]; then
  for collector in serial cms; do
    $tricolor cost "${quick[@]}" --json results/card-sharing-$collector.json \
      --two-threads --collector $collector card cond-card
    echo
  done >results/card-sharing.md
fi
