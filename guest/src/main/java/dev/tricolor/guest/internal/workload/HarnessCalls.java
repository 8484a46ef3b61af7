package dev.tricolor.guest.internal.workload;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.guest.internal.launch.Guest;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestOptions;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Halted;
import dev.tricolor.guest.internal.vm.Namespace;
import dev.tricolor.guest.internal.vm.Throwables;
import dev.tricolor.guest.internal.vm.Thrown;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.stage.Closing;
import dev.tricolor.workload.internal.suite.ClassPaths;
import dev.tricolor.workload.internal.suite.Suite;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a program in a guest, whose harness the stage's own threads call for each request. */
final class HarnessCalls implements Program, Closing {
  private final Suite.Entry entry;
  private final Map<Integer, GuestThread> workers = new ConcurrentHashMap<>();
  private @Nullable Guest guest;
  private @Nullable GuestClass harness;

  HarnessCalls(Suite.Entry entry) {
    this.entry = entry;
  }

  @Override
  public void setUp(Stage stage, Mutator main) {
    String path = ClassPaths.join(entry.classPath().get());
    guest = Guest.embed(stage.heap(), main, GuestOptions.of(Map.of("java.class.path", path)));
    GuestThread thread = threadOf(0, main);
    attempt(
        thread,
        () -> {
          Namespace loader = Namespace.of(thread, Guest.applicationLoader(thread));
          harness = ClassLoading.find(thread, loader, Suite.HARNESS.replace('.', '/'));
          return thread.call(
              method(entry.opener()), entry.arguments(stage.threads(), stage.seed()));
        });
  }

  @Override
  public void prepare(Stage stage, Mutator main) {
    call(threadOf(0, main), "prepare");
    guest().reportFigures();
  }

  @Override
  public String iterate(Stage stage, Mutator main) {
    long requests = call(threadOf(0, main), "requests");
    long sum =
        stage.inParallel(
            main,
            (mutator, worker) ->
                serve(threadOf(worker.index(), mutator), worker, requests, stage.threads()));
    sum += call(threadOf(0, main), "finish");
    guest().reportFigures();
    return Long.toString(sum);
  }

  private long serve(GuestThread thread, Stage.Worker worker, long requests, int step) {
    GuestMethod serve = method("serve");
    long sum = 0;
    for (int next = worker.index(); next < requests; next += step) {
      int request = next;
      worker.beginRequest();
      sum += attempt(thread, () -> thread.call(serve, worker.index(), request));
      worker.endRequest();
    }
    return sum;
  }

  private long call(GuestThread thread, String name) {
    return attempt(thread, () -> thread.call(method(name)));
  }

  /** A program of the suite checks its own results, so its failure is the heap's. */
  private long attempt(GuestThread thread, LongSupplier call) {
    GuestVm vm = thread.vm;
    try {
      return call.getAsLong();
    } catch (Halted halted) {
      throw new BadInputException(
          entry.name()
              + " called System.exit("
              + vm.awaitExit()
              + "), so it cannot be measured as a workload");
    } catch (Thrown thrown) {
      String story = Throwables.story(thread, thread.caught());
      HeapExhaustedException exhaustion = vm.lastExhaustion;
      if (exhaustion != null) {
        throw exhaustion; // A library may have wrapped the error, or have been broken by it.
      }
      throw entry.isUsers()
          ? new BadInputException("the program threw " + story)
          : new HeapFault(entry.name() + " threw " + story);
    }
  }

  private GuestThread threadOf(int worker, Mutator mutator) {
    GuestThread known = workers.get(worker);
    if (known == null) {
      known = guest().enter(mutator, "worker-" + worker);
      workers.put(worker, known);
    }
    return known;
  }

  private GuestMethod method(String name) {
    return Objects.requireNonNull(harness).method(name, "(");
  }

  private Guest guest() {
    return Objects.requireNonNull(guest, "setUp comes first");
  }

  @Override
  public void close() {
    if (guest != null) {
      guest.stop();
    }
  }
}
