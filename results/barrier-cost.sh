#!/usr/bin/env bash
# Makes barrier-cost.md and barrier-cost.json again. Keep the machine idle.
set -euo pipefail
cd "$(dirname "$0")/.."
sources=collectors/src/main/java/dev/tricolor/collectors/internal/barriers

${TRICOLOR:-./tricolor} cost --rounds 4 --millis 150 --json results/barrier-cost.json \
  card cond-card bit-card header-card word-mark page-mark object-set store-list store-buffer \
  card-list field-log scan-old $sources/remembering/Card.java \
  satb dijkstra steele hybrid $sources/marking/Satb.java >results/barrier-cost.md
