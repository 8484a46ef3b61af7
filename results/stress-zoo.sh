#!/usr/bin/env bash
# Makes stress-zoo.md and stress-zoo.json again, in about forty minutes. Keep the machine idle.
set -euo pipefail
cd "$(dirname "$0")/.."

{
  cat <<TEXT
# The zoo under stress

Made by \`results/stress-zoo.sh\`: \`tricolor stress --zoo\`, on $(nproc) cores of an $(uname -m) machine. The first table has every known fault that
x86 can show, which is those under SC and TSO, except the faults of the runtime that only \`check\` can load.
The second has every built-in collector and fixed twin, none of which may be accused.
Each row is one run of \`stress\` with all tests and the default budget of 60 s. The seconds are those until the run stopped at the
first fault, with the start of every fork. The samples of a fault that was found are those of the test that found it.

TEXT
  ${TRICOLOR:-./tricolor} stress --zoo --json results/stress-zoo.json
} >results/stress-zoo.md
