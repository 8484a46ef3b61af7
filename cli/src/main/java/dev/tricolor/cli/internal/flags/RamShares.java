package dev.tricolor.cli.internal.flags;

import com.sun.management.OperatingSystemMXBean;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.internal.text.Sizes;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** HotSpot's rule for sizing a heap by percentages of the machine's memory, or the container's. */
public final class RamShares {
  /** HotSpot's built-in maximum, which separates machines with little memory from the rest. */
  private static final long SMALL_HEAP = (96L << 20) * 13 / 10;

  private static final long ALIGNMENT = 1 << 20;
  private static final Pattern DECIMAL = Pattern.compile("\\d{1,3}(\\.\\d{1,20})?");

  private final Map<String, Choice> flags;

  RamShares(Map<String, Choice> flags) {
    this.flags = flags;
  }

  /** The heap's size, if any flag bears on it. */
  public Optional<Choice> heap() {
    return Stream.of(FlagTable.MAX_RAM_PERCENT, FlagTable.MIN_RAM_PERCENT, FlagTable.RAM)
        .flatMap(key -> Stream.ofNullable(flags.get(key)))
        .findFirst()
        .map(
            flag -> {
              long small = share(FlagTable.MIN_RAM_PERCENT, 50);
              long large = Math.max(SMALL_HEAP, share(FlagTable.MAX_RAM_PERCENT, 25));
              return size("heap", small < SMALL_HEAP ? small : large, flag);
            });
  }

  /** The initial size, which is cut down to the heap's. */
  public Optional<Choice> initialHeap(long heapBytes) {
    return Optional.ofNullable(flags.get(FlagTable.INITIAL_RAM_PERCENT))
        .map(flag -> size("initial-heap", Math.min(heapBytes, share(flag.setting(), 0)), flag));
  }

  private static Choice size(String setting, long bytes, Choice flag) {
    return new Choice(setting, Sizes.format(bytes / ALIGNMENT * ALIGNMENT), flag.origin());
  }

  private long share(String key, double fallback) {
    Choice flag = flags.get(key);
    return (long) (memory() * (flag == null ? fallback : percent(flag)) / 100);
  }

  private static double percent(Choice flag) {
    if (!DECIMAL.matcher(flag.value()).matches() || Double.parseDouble(flag.value()) > 100) {
      throw new BadInputException(flag.origin() + " must be a number from 0 to 100");
    }
    return Double.parseDouble(flag.value());
  }

  private long memory() {
    Choice flag = flags.get(FlagTable.RAM);
    return flag == null
        ? ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
            .getTotalMemorySize()
        : Sizes.parse(flag.value())
            .orElseThrow(() -> new BadInputException(flag.origin() + " must be a size such as 4g"));
  }
}
