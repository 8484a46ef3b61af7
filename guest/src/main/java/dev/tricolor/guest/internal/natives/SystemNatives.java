package dev.tricolor.guest.internal.natives;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.guest.internal.host.HostMethod;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Halted;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Unsupported;
import dev.tricolor.mutator.Collect;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The process and the VM, as a guest sees them. */
@Natives("java/lang/System")
public record SystemNatives(GuestVm vm) {
  private static final String RUNTIME = "java/lang/Runtime";
  private static final String MISC = "jdk/internal/misc/";
  private static final String LIBRARIES = "jdk/internal/loader/NativeLibraries";

  /** The host's properties that are the guest's too. */
  private static final Pattern SHARED =
      Pattern.compile(
          "java\\.vm\\..*|java\\.home|java\\.library\\.path|sun\\.boot\\.library\\.path|jdk\\.debug");

  private static final Pattern DESKTOP =
      Pattern.compile("awt|fontmanager|javajpeg|lcms|mlib_image|jsound|splashscreen");

  /** The natives that have nothing to do here, or whose answer is no. */
  @Native({
    "java/lang/Module.addReads0",
    "java/lang/Module.addExports0",
    "java/lang/Module.addExportsToAll0",
    "java/lang/Module.addExportsToAllUnnamed0",
    "java/lang/Shutdown.beforeHalt",
    "java/lang/Thread.setPriority0",
    "java/lang/Thread.setNativeName",
    "java/lang/Thread.clearInterruptEvent",
    "java/lang/Thread.ensureMaterializedForStackWalk",
    "java/lang/Thread.findScopedValueBindings",
    "java/lang/StringUTF16.isBigEndian",
    "java/io/ObjectStreamClass.initNative",
    "java/lang/invoke/MethodHandleNatives.clearCallSiteContext",
    "java/security/AccessController.getStackAccessControlContext",
    "java/security/AccessController.getInheritedAccessControlContext",
    "java/security/AccessController.ensureMaterializedForStackWalk",
    "java/security/AccessController.getProtectionDomain",
    "jdk/internal/jimage/NativeImageBuffer.getNativeMap",
    "jdk/internal/vm/ContinuationSupport.isSupported0",
    "jdk/internal/vm/ForeignLinkerSupport.isSupported0",
    "jdk/internal/vm/Continuation.pin",
    "jdk/internal/vm/Continuation.unpin",
    LIBRARIES + ".findBuiltinLib",
    LIBRARIES + ".unload",
    MISC + "VM.initialize",
    MISC + "CDS.defineArchivedModules",
    MISC + "CDS.getCDSConfigStatus",
    MISC + "CDS.getRandomSeedForDumping",
    MISC + "CDS.initializeFromArchive",
    MISC + "CDS.isDumpingArchive0",
    MISC + "CDS.isDumpingClassList0",
    MISC + "CDS.isSharingEnabled0",
    MISC + "CDS.needsClassInitBarrier0",
  })
  public int nothing() {
    return 0;
  }

  @Native({
    "java/lang/StackStreamFactory.checkStackWalkModes",
    "java/lang/ref/Finalizer.isFinalizationEnabled",
    "java/util/concurrent/atomic/AtomicLong.VMSupportsCS8"
  })
  public boolean yes() {
    return true;
  }

  @Native(MISC + "PreviewFeatures.isPreviewEnabled")
  public boolean isPreviewEnabled() {
    return vm.options.enablesPreview();
  }

  /** Keys and values by turns. */
  @Native("jdk/internal/util/SystemProps$Raw.vmProperties")
  public String[] vmProperties() {
    Map<String, String> properties = new HashMap<>();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (SHARED.matcher(key).matches()) {
        properties.put(key, System.getProperty(key));
      }
    }
    properties.put("java.vm.info", "on Tricolor's " + vm.machine.name());
    properties.putAll(vm.options.properties());
    List<String> both = new ArrayList<>();
    properties.forEach((key, value) -> Collections.addAll(both, key, value));
    return both.toArray(new String[0]);
  }

  @Native({MISC + "VM.getRuntimeArguments", "sun/management/VMManagementImpl.getVmArguments0"})
  public String[] arguments() {
    return vm.options.assertions().toArray(new String[0]);
  }

  @Native({"setIn0", "setOut0", "setErr0"})
  public void setStream(GuestThread thread, long stream) {
    String name = HostMethod.running(thread).name;
    vm.field("java/lang/System", name.substring(3, name.length() - 1).toLowerCase(Locale.ROOT))
        .setStatic(thread, stream);
  }

  @Native("java/lang/Shutdown.halt0")
  public void halt(int status) {
    vm.exit(status);
    throw new Halted();
  }

  /** The nanoseconds from a second of the epoch until now, or -1 if they are too many. */
  @Native(value = MISC + "VM.getNanoTimeAdjustment", mode = Native.Mode.LEAF)
  public static long nanosSince(long second) {
    Instant now = Instant.now();
    long seconds = now.getEpochSecond() - second;
    return seconds != (int) seconds ? -1 : TimeUnit.SECONDS.toNanos(seconds) + now.getNano();
  }

  @Native(RUNTIME + ".gc")
  public void gc(GuestThread thread) {
    if (vm.options.collectsOnRequest()) {
      thread.mutator.collect(Collect.FULL);
    }
  }

  @Native(RUNTIME + ".availableProcessors")
  public int processors() {
    return Runtime.getRuntime().availableProcessors();
  }

  @Native(RUNTIME + ".maxMemory")
  public long maxMemory() {
    return vm.machine.heap().bytes();
  }

  @Native(RUNTIME + ".totalMemory")
  public long totalMemory() {
    return vm.machine.collector().capacity(maxMemory());
  }

  @Native(RUNTIME + ".freeMemory")
  public long freeMemory() {
    return Math.max(0, totalMemory() - vm.machine.collector().usedBytes());
  }

  /** No tool can attach, so a counter is an ordinary buffer. */
  @Native("jdk/internal/perf/Perf.createLong")
  public long createCounter(GuestThread thread) {
    return thread.call(vm.method("java/nio/ByteBuffer", "allocate", "(I)"), Long.BYTES);
  }

  /** The host loads the JDK's own libraries when their methods are forwarded to it. */
  @Native("jdk/internal/loader/BootLoader.loadLibrary(")
  public void loadJdkLibrary(String name) {
    if (DESKTOP.matcher(name).find()) {
      throw Unsupported.feature("AWT (the library " + name + ")");
    }
  }

  @Native(LIBRARIES + ".load")
  public boolean loadLibrary(GuestThread thread, Local library, String path) {
    long caller = vm.heap.classOf(library.get()).field("fromClass").get(library);
    if (!ClassObjects.classOf(thread, caller).namespace.isJdks()) {
      String refusal = String.valueOf(Unsupported.feature("the JNI library " + path).getMessage());
      throw "absent".equals(vm.options.properties().get("tricolor.jni"))
          ? thread.raise("UnsatisfiedLinkError", refusal)
          : new BadInputException(
              refusal + "; if it can do without, give it -Dtricolor.jni=absent");
    }
    loadJdkLibrary(String.valueOf(Path.of(path).getFileName()));
    return true;
  }

  @Native("java/security/AccessController.checkPermission(")
  @SuppressWarnings("DoNotCallSuggester") // A guest calls it.
  public void checkPermission() {
    throw Unsupported.feature("the Security Manager's checks of permissions");
  }
}
