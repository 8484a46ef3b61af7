package dev.tricolor.bench.internal.run;

/** Where a measurement ran. */
public record HostMachine(String jdk, String vm, String os, String cpu, int cores) {
  public static HostMachine current() {
    RunResult.Host host = new HostMeter().summary();
    return new HostMachine(host.jdk(), host.vm(), host.os(), host.cpu(), host.cores());
  }
}
