package dev.tricolor.bench.internal.run;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;

/** Where a measurement ran. */
public record HostMachine(String jdk, String vm, String os, String cpu, int cores) {
  public static HostMachine current() {
    RunResult.Host host = new HostMeter().summary(List.of());
    return new HostMachine(host.jdk(), host.vm(), host.os(), host.cpu(), host.cores());
  }

  public static long memoryBytes() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
  }
}
