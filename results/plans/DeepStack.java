import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.Workload;

/**
 * Allocates at the top of a deep stack. Each frame holds two objects that nothing else does, with
 * garbage between them, so that collectors move them. The checksum reads them on the way back.
 */
public final class DeepStack implements Workload {
  private static final int MESSAGE_BYTES = 512;

  @Override
  public String name() {
    return "deep-stack";
  }

  @Override
  public String summary() {
    return "keeps a window of messages alive at the top of a deep stack";
  }

  @Override
  public Program configure(Settings parameters) {
    int depth = parameters.get(Setting.integer("frames", 1, 50_000, "frames on the stack"), 10_000);
    long live = parameters.get(Setting.bytes("live", 1 << 10, 1L << 34, "the window"), 50L << 20);
    long allocate =
        parameters.get(Setting.bytes("allocate", 0, 1L << 40, "bytes of messages"), 400L << 20);
    return new Run(depth, (int) (live / MESSAGE_BYTES), allocate / MESSAGE_BYTES);
  }

  private static final class Run implements Program {
    private final int depth;
    private final int window;
    private final long messages;
    private Type local;
    private Type message;
    private Type ring;

    Run(int depth, int window, long messages) {
      this.depth = depth;
      this.window = window;
      this.messages = messages;
    }

    @Override
    public void setUp(Stage stage, Mutator main) {
      local = stage.heap().recordType("Local", 0, Long.BYTES);
      message = stage.heap().primitiveArrayType("Message", 1);
      ring = stage.heap().referenceArrayType("Message[]");
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      long[] frames = new long[depth];
      for (int i = 0; i < depth; i++) {
        frames[i] = main.enter(2);
        for (int slot = 0; slot < 2; slot++) {
          main.allocateArray(message, MESSAGE_BYTES);
          long object = main.allocate(local);
          main.setLong(object, local.dataOffset(), 2L * i + slot);
          main.set(frames[i], slot, object);
        }
      }
      pushMessages(main);
      long sum = 0;
      for (int i = depth - 1; i >= 0; i--) {
        for (int slot = 0; slot < 2; slot++) {
          sum = 31 * sum + main.getLong(main.get(frames[i], slot), local.dataOffset());
        }
        main.leave(frames[i]);
        main.poll();
      }
      return Long.toHexString(sum);
    }

    private void pushMessages(Mutator main) {
      long frame = main.enter(1);
      main.set(frame, 0, main.allocateArray(ring, window));
      for (long i = 0; i < messages; i++) {
        long made = main.allocateArray(message, MESSAGE_BYTES);
        main.storeElement(main.get(frame, 0), (int) (i % window), made);
      }
      main.leave(frame);
    }
  }
}
