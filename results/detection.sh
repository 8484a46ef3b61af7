#!/usr/bin/env bash
# Searches 100 mutants of the framework and the collectors, in about a quarter of an hour, and
# writes detection-DRAW.json. Its argument is the draw. Each seed was committed before its first run.
set -euo pipefail
cd "$(dirname "$0")/.."
case ${1:-} in
  first) seed=20261231 ;;
  fresh) seed=20270101 ;;
  *) echo "usage: $0 first|fresh" >&2; exit 2 ;;
esac

./tricolor --version >/dev/null
# Each mutant is compiled afresh, and the quick compiler alone is soonest done with that.
"${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 --add-exports java.base/jdk.internal.misc=ALL-UNNAMED \
  -cp cli/target/tricolor.jar dev.tricolor.stress.internal.explorer.detection.DetectionRate \
  "$seed" 100 "results/detection-$1.json"
