package dev.tricolor.bench.internal.peer;

import dev.tricolor.bench.internal.twin.TwinMain;
import dev.tricolor.bench.internal.twin.TwinRun;
import java.util.ArrayList;
import java.util.List;

/** One comparison: the same job, heap and threads on both sides. */
record Cell(Job job, Peer peer, int threads, int gcThreads) {
  private static final long SEED = 1;

  /** The JVM's arguments for our side. */
  List<String> ours(String jar) {
    List<String> command = new ArrayList<>(List.of("-jar", jar, "run", job.workload()));
    job.assignments().forEach(pair -> command.addAll(List.of("--param", pair)));
    command.addAll(List.of("--collector", peer.collector(), "--heap", job.heap()));
    command.addAll(peer.flags());
    command.addAll(List.of("--threads", Integer.toString(threads)));
    if (peer.parallel()) {
      command.addAll(List.of("--gc-threads", Integer.toString(gcThreads)));
    }
    command.addAll(List.of("--warmup", Integer.toString(job.warmup())));
    command.addAll(List.of("--iterations", Integer.toString(job.iterations())));
    command.addAll(List.of("--seed", Long.toString(SEED), "--json", "-"));
    return command;
  }

  /** The JVM's arguments for the twin. */
  List<String> hotSpot(String classPath) {
    List<String> command =
        new ArrayList<>(List.of(peer.hotSpotFlag(), "-Xms" + job.heap(), "-Xmx" + job.heap()));
    if (peer.parallel()) {
      command.add("-XX:ParallelGCThreads=" + gcThreads);
    }
    command.addAll(peer.flags());
    command.addAll(List.of("-cp", classPath, TwinMain.class.getName()));
    command.addAll(
        TwinMain.arguments(
            new TwinRun(
                job.workload(), job.parameters(), threads, job.warmup(), job.iterations(), SEED)));
    return command;
  }

  String title() {
    return job.workload() + " on " + peer.title() + ", threads=" + threads;
  }
}
