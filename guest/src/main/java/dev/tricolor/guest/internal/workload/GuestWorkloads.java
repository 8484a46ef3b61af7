package dev.tricolor.guest.internal.workload;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.WorkloadFamily;
import dev.tricolor.workload.internal.suite.Suite;
import java.util.List;

/** The programs of the suite, and the workload that calls a user's own. */
public final class GuestWorkloads implements WorkloadFamily {
  @Override
  public List<Workload> workloads() {
    return Suite.names().stream().<Workload>map(Member::new).toList();
  }

  private record Member(String name) implements Workload {
    @Override
    public String summary() {
      return Suite.summary(name);
    }

    @Override
    public Program configure(Settings parameters) {
      return new HarnessCalls(Suite.configure(name, parameters));
    }
  }
}
