#!/usr/bin/env python3
"""Times the suite's programs on 'parallel' and on HotSpot's Parallel, and prints the table of guest.md.

usage: results/guest-speed.py    (on Linux, about 10 minutes; JAVA_HOME chooses the JDK)

Both JVMs of a program stay alive, and take turns. The one that waits is stopped by a signal.
"""
import os
import random
import re
import signal
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JAVA = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
PROGRAMS = ("h2.H2OrderEntry lucene.LuceneSearch xalan.XalanTransforms ecj.EcjCompiles rhino.RhinoScripts"
            " jackson.JacksonBinding jsoup.JsoupCleaning jgrapht.JgraphtRoutes").split()
TURNS, ITERATIONS = 10, 2


class Jvm:
    def __init__(self, command, log):
        self.log = log
        self.process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        self.times, self.paused = [], []

    def iterate(self):
        for line in self.process.stderr:
            if line.strip().isdigit():
                return int(line)
        raise SystemExit(f"{self.process.args} ended with status {self.process.wait()}")

    def compiling_seconds(self):
        tasks = subprocess.check_output(f"cat /proc/{self.process.pid}/task/*/stat || true", shell=True, text=True)
        fields = [task.rsplit(")", 1)[1].split() for task in tasks.splitlines() if "Compiler" in task]
        return sum(int(each[11]) + int(each[12]) for each in fields) / os.sysconf("SC_CLK_TCK")

    def warm_up(self):
        """Until the JIT takes under 5% of a core for 3 seconds, or for two minutes."""
        start, is_busy = time.monotonic(), True
        while is_busy and time.monotonic() - start < 120:
            since, before = time.monotonic(), self.compiling_seconds()
            while time.monotonic() - since < 3:
                self.iterate()
            is_busy = abs(self.compiling_seconds() - before) > 0.05 * (time.monotonic() - since)
        self.warm_seconds = time.monotonic() - start
        self.process.send_signal(signal.SIGSTOP)

    def pauses(self):
        return [float(ms) for ms in re.findall(r"Pause.* ([\d.]+)ms", self.log.read_text())]

    def take_turn(self):
        self.process.send_signal(signal.SIGCONT)
        self.iterate()  # Its time includes the wait.
        earlier = len(self.pauses())
        self.times.append(statistics.mean(self.iterate() for _ in range(ITERATIONS)))
        self.process.send_signal(signal.SIGSTOP)
        self.paused += self.pauses()[earlier:]

    def resident_mb(self):
        return int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[1]) // 1024


def measure(program, class_path, work):
    """Prints the program's row, and returns its ratios of time and of time in pauses."""
    main = ["-cp", class_path, "dev.tricolor.suite.internal.Harness", f"dev.tricolor.suite.internal.{program}", "default", "1", "100000"]
    logs = work / f"{program}.ours", work / f"{program}.theirs"
    commands = ([ROOT / "tricolor", "java", "--collector", "parallel", "-Xmx256m", "--log", logs[0]],
                [JAVA, "-XX:+UseParallelGC", "-Xms256m", "-Xmx256m", f"-Xlog:gc:file={logs[1]}"])
    jvms = []
    try:
        for command, log in zip(commands, logs):
            jvms.append(Jvm(command + main, log))
            jvms[-1].warm_up()
        for _ in range(TURNS):
            for jvm in random.sample(jvms, 2):
                jvm.take_turn()
        ours, theirs = jvms
        ratios = [a / b for a, b in zip(ours.times, theirs.times)]
        cells = [f"{statistics.median(ratios):.2f} ({min(ratios):.2f}–{max(ratios):.2f})"] + [
            " / ".join(figure(jvm) for jvm in jvms) for figure in (
                lambda jvm: f"{statistics.median(jvm.times):.0f}",
                lambda jvm: f"{sum(jvm.paused) / TURNS / ITERATIONS:.1f}",
                lambda jvm: f"{len(jvm.paused) / TURNS / ITERATIONS:.1f}",
                lambda jvm: f"{jvm.warm_seconds:.0f}",
                lambda jvm: f"{jvm.resident_mb()}")]
        print(f"| `{program.split('.')[0]}` |", " | ".join(cells), "|", flush=True)
        return statistics.median(ratios), sum(ours.paused) / sum(theirs.paused)
    finally:
        for jvm in jvms:
            jvm.process.kill()


with tempfile.TemporaryDirectory() as directory:
    jars = Path(directory, "jars")
    subprocess.run(["mvn", "-q", "-B", "-pl", "suite", "dependency:build-classpath", f"-Dmdep.outputFile={jars}"],
                   cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    subprocess.run([ROOT / "tricolor", "--version"], check=True)
    print("| Program | Time ratio | ms | ms in pauses | Pauses | Seconds to warm up | Resident MB |\n|---|---|--:|--:|--:|--:|--:|")
    results = [measure(program, f"{ROOT}/suite/target/classes:{jars.read_text()}", Path(directory)) for program in PROGRAMS]
    print("Geometric means: time %.2f, time in pauses %.2f" % tuple(map(statistics.geometric_mean, zip(*results))))
