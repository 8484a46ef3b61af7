package dev.tricolor.stress.internal.jcstress.subject;

import dev.tricolor.gc.Context;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The collector and barriers that this JVM's jcstress tests run on. */
public final class Subject {
  public static final int MAX_ACTORS = 8;

  /** Room for 2,048 lanes, and so little that a collection takes well under a millisecond. */
  public static final Map<String, String> DEFAULTS =
      Map.of(
          "heap", "16m",
          "max-threads", Integer.toString(MAX_ACTORS),
          "max-handles", "65536",
          "stack-size", "512k");

  private static volatile @Nullable Subject current;

  private final Supplier<Stream<Setup>> candidates;

  /** jcstress reports a test as skipped if it lacks some of the API that it needs. */
  private static final class NotApplicable extends NoSuchMethodError {
    private static final long serialVersionUID = 1;

    NotApplicable(String reason) {
      super(reason);
      setStackTrace(new StackTraceElement[0]);
    }

    @Override
    @SuppressWarnings(
        "OverrideThrowableToString") // jcstress prints this, and the class would mislead.
    public String toString() {
      return "The test does not apply to " + getMessage();
    }
  }

  /** Each test takes the first of these setups to which it applies. */
  Subject(Supplier<Stream<Setup>> candidates) {
    this.candidates = candidates;
  }

  /** The one that the system properties name, unless {@link #use} has chosen another. */
  public static Subject current() {
    Subject known = current;
    return known != null ? known : fromProperties();
  }

  /** For a caller that runs tests in its own JVM. */
  public static void use(Setup setup) {
    current = new Subject(() -> Stream.of(setup));
  }

  /** The heap on which it is decided whether a test applies. It has two workers if it can. */
  public static Machine survey(Setup setup) {
    return DryRun.measure(Rig.withTwoWorkers(setup));
  }

  /**
   * The setup of one test, with those of its settings that apply and are left open.
   *
   * @param obstacle says why the test does not apply to a heap
   */
  public Setup setupFor(
      Function<Context, Optional<String>> obstacle, Map<String, String> settings) {
    List<String> refusals = new ArrayList<>();
    for (Iterator<Setup> each = candidates.get().iterator(); each.hasNext(); ) {
      Setup setup = each.next();
      Optional<String> reason = obstacle.apply(survey(setup));
      if (reason.isEmpty()) {
        Map<String, String> open = new HashMap<>(settings);
        open.keySet().removeAll(setup.settings().keySet());
        System.out.println("Testing " + setup.title() + ".");
        return DryRun.withApplicable(setup, open);
      }
      refusals.add(setup.title() + ": " + reason.get());
    }
    throw new NotApplicable(refusals.get(0));
  }

  private static synchronized Subject fromProperties() {
    Subject known = current;
    if (known == null) {
      ForkWatch.start();
      known = new Subject(SubjectProperties.read(System.getProperties())::candidates);
      current = known;
    }
    return known;
  }
}
