#!/usr/bin/env bash
# Compares the output of the suite's programs and of javac, on each collector, with their output on HotSpot.
# It prints a line for each run, and takes about 55 minutes. JAVA_HOME chooses the JDK.
# To narrow it, set PROGRAMS, COLLECTORS or VERIFIED to a list of names.
set -euo pipefail
cd "$(dirname "$0")/.."
programs=${PROGRAMS-h2 lucene xalan ecj rhino jackson jsoup jgrapht javac}
collectors=${COLLECTORS-serial parallel cms concurrent g1 shenandoah zgc semispace marksweep markcompact immix sticky refcount \
  generational gencon train generational-zgc lxr}
verified=${VERIFIED-parallel cms g1 shenandoah zgc generational-zgc lxr}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
mvn -q -B -pl suite dependency:build-classpath -Dmdep.outputFile="$work/jars" >&2

# Prints the output of a program. The other arguments are the command that stands for `java`.
output() {
  local program=$1 source
  shift
  if [[ $program == javac ]]; then
    rm -rf "$work/classes"
    "$@" -m jdk.compiler/com.sun.tools.javac.Main -d "$work/classes" guest/src/test/programs/*.java &&
      (cd "$work/classes" && sha256sum -- *.class)
  else
    source=$(cd suite/src/main/java && grep -l 'implements Application' dev/tricolor/suite/internal/"$program"/*.java)
    source=${source%.java}
    "$@" -cp "suite/target/classes:$(<"$work/jars")" dev.tricolor.suite.internal.Harness "${source//\//.}" small 2 3
  fi
}

# A small heap and forced collections make every collector work, even on the smallest program.
compare() {
  local program=$1 start=$SECONDS verdict=same
  shift
  if ! output "$program" timeout 300 ${TRICOLOR:-./tricolor} java -Xmx64m --collect-every 200000 "$@" >"$work/actual" 2>"$work/errors" ||
    ! cmp -s "$work/expected" "$work/actual"; then
    verdict=DIFFERENT
    status=1
    head -20 "$work/errors" >&2
  fi
  echo "$program $*: $verdict, $((SECONDS - start)) s"
}

status=0
for program in $programs; do
  output "$program" "${JAVA_HOME:+$JAVA_HOME/bin/}java" >"$work/expected" 2>"$work/errors" || { cat "$work/errors" >&2; exit 2; }
  for collector in $collectors; do
    compare "$program" --collector "$collector"
  done
  for collector in $verified; do
    compare "$program" --collector "$collector" --verify
  done
done
exit $status
