#!/usr/bin/env bash
# Makes card-sharing.md and its two JSON files again, in about two minutes. Keep the machine idle.
set -euo pipefail
cd "$(dirname "$0")/.."

{
  cat <<TEXT
# Plain and conditional card marks

Made by \`results/card-sharing.sh\`: \`tricolor false-sharing\` on two collectors. On \`cms\` the conditional mark has a StoreLoad fence,
since cards are precleaned there.
TEXT
  for collector in serial cms; do
    ${TRICOLOR:-./tricolor} false-sharing --collector $collector --json results/card-sharing-$collector.json | sed -n '/^|/,$p' | sed '1i\\'
  done
} >results/card-sharing.md
