#!/usr/bin/env bash
# Makes zoo.md and zoo.json again, in about four minutes. Keep the machine idle.
# Its argument is the number of seeds.
set -euo pipefail
cd "$(dirname "$0")/.."
seeds=${1:-5}

{
  cat <<TEXT
# The zoo

Made by \`results/zoo.sh\`: \`tricolor check --zoo --seeds $seeds\`, in one JVM. Each search has the default budget of 20 s
and only generated programs. Executions and seconds are those until the first failing execution, as the median over the
seeds; they leave out the JVM's start, shrinking, and the retry under stronger models. Code that a fault changes is loaded
and compiled afresh for its first seed. The rest stays compiled from earlier searches, so a search in a JVM of its own takes
2 to 4 s longer. Executions a second are those of the twins, under all four models.

TEXT
  ${TRICOLOR:-./tricolor} check --zoo --seeds "$seeds" --json results/zoo.json
} >results/zoo.md
