#!/usr/bin/env python3
"""Makes data/, tables.md and figures/ from the directory that 'tricolor experiment' wrote.

usage: results/tidy.py [DIRECTORY]    (results/raw by default, with every study in it)

Every value and mark comes from 'tricolor report'. This script only rearranges them.
"""
import csv
import itertools
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

RESULTS = Path(__file__).resolve().parent


def report(*arguments):
    tricolor = os.environ.get("TRICOLOR")
    command = shlex.split(tricolor) if tricolor else [RESULTS.parent / "tricolor"]
    subprocess.run([*command, "report", *arguments], check=True)


def invocations(path):
    """Turns the report's row for each value into a row for each invocation."""
    with open(path, newline="", encoding="utf-8") as text:
        header, *rows = csv.reader(text)
    for keys, values in itertools.groupby(rows, lambda row: row[:-3]):
        measures = {f"{name}@{x}" if x else name: value for *_, name, x, value in values if name}
        measures.pop("heapBytes", None)  # It is one of the keys too.
        yield dict(zip(header, keys)), measures


def marks(section, title):
    """The last column of one of a sweep's tables, whose rows are in the plan's order."""
    table = section.partition(f"\n### {title}\n")[2].partition("\n### ")[0]
    return re.findall(r"^\|.*\|(.*)\|$", table, re.MULTILINE)[2:]


def study(plan, sections, measured):
    """A plan's rows, each as what was run and what it measured."""
    for sweep in plan["sweeps"]:
        section = next(sections)
        cells, ratios = marks(section, "Cells"), iter(marks(section, "Ratios"))
        for entry, mark in zip(sweep["cells"], cells, strict=True):
            cell = {name: entry["cell"][name] for name in ("warmup", "iterations", "seed")}
            cell |= {"cell": entry["key"], "mark": mark.strip()}
            for number, baseline in enumerate(entry["baselines"], 1):
                cell |= {f"baseline{number}": baseline, f"ratioMark{number}": next(ratios).strip()}
            for number in range(1, sweep["invocations"] + 1):
                keys, measures = next(measured, ({}, {}))
                found = [keys.pop("source", None), keys.get("sweep"), keys.get("round")]
                if found != [plan["plan"], sweep["name"], str(number)]:
                    sys.exit(f"{plan['plan']} is unfinished, or ran on two kinds of machine")
                yield keys | cell, measures


def write(path, rows):
    keys = dict.fromkeys(name for keys, _ in rows for name in keys)
    measures = sorted({name for _, measures in rows for name in measures})
    with open(path, "w", newline="", encoding="utf-8") as text:
        writer = csv.DictWriter(text, [*keys, *measures], lineterminator="\n")
        writer.writeheader()
        writer.writerows(keys | measures for keys, measures in rows)


def main(raw, scratch):
    plans = [json.loads(path.read_bytes()) for path in sorted((raw / "plans").glob("*.json"))]
    missing = {path.stem for path in RESULTS.glob("plans/*.toml")} - {p["plan"] for p in plans}
    if missing:
        sys.exit(f"{raw} has no results of {', '.join(sorted(missing))}")
    report(raw, "--csv", scratch / "all.csv", "--markdown", scratch / "tables.md")
    report(raw, "--svg", scratch)
    sections = iter((scratch / "tables.md").read_text("utf-8").split("\n## ")[1:])
    measured = invocations(scratch / "all.csv")
    studies = {plan["plan"]: list(study(plan, sections, measured)) for plan in plans}
    for name, rows in studies.items():
        write(RESULTS / "data" / f"{name}.csv", rows)
    shutil.copy(scratch / "tables.md", RESULTS)
    for page in RESULTS.glob("*.md"):
        for figure in re.findall(r"\(figures/(.*?\.svg)\)", page.read_text("utf-8")):
            shutil.copy(scratch / figure, RESULTS / "figures")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]) if len(sys.argv) > 1 else RESULTS / "raw", Path(folder))
