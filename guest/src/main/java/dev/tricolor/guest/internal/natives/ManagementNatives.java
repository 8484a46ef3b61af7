package dev.tricolor.guest.internal.natives;

import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.host.HostMethod;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Marshalling;
import java.util.List;

/** What {@code java.lang.management} asks of the VM about the guest's own heap and threads. */
@Natives("sun/management/MemoryImpl")
public record ManagementNatives(GuestVm vm, SystemNatives system) {
  private static final String MANAGEMENT = "sun/management/VMManagementImpl";

  /** Every optional feature then counts as absent. */
  @Native({
    MANAGEMENT + ".initOptionalSupportFields",
    MANAGEMENT + ".isThreadContentionMonitoringEnabled",
    MANAGEMENT + ".isThreadCpuTimeEnabled",
    MANAGEMENT + ".isThreadAllocatedMemoryEnabled",
    MANAGEMENT + ".getVerboseGC",
    MANAGEMENT + ".getVerboseClass",
    MANAGEMENT + ".getUnloadedClassCount",
    "com/sun/management/internal/Flag.initialize"
  })
  public int nothing() {
    return 0;
  }

  @Native(MANAGEMENT + ".getLiveThreadCount")
  public int threadCount() {
    return vm.threads.alive().size();
  }

  @Native
  public long getMemoryUsage0(GuestThread thread, long memory, boolean ofHeap) {
    long committed = ofHeap ? system.totalMemory() : 0;
    return thread.construct(
        vm.bootClass("java/lang/management/MemoryUsage"),
        "(JJJJ)V",
        -1L,
        ofHeap ? Math.max(0, committed - system.freeMemory()) : 0L,
        committed,
        ofHeap ? system.maxMemory() : -1L);
  }

  /** Collectors and pools have no beans. A run's result has their figures. */
  @Native({"getMemoryPools0", "getMemoryManagers0"})
  public Marshalling.ArrayOf noBeans(GuestThread thread) {
    String array = Descriptors.result(HostMethod.running(thread).descriptor);
    return new Marshalling.ArrayOf(array.substring(2, array.length() - 1), List.of());
  }

  /** Libraries ask for these to work out the sizes of objects. */
  @Native("com/sun/management/internal/HotSpotDiagnostic.getVMOption(")
  public long option(GuestThread thread, long bean, String name) {
    String value =
        switch (name) {
          case "UseCompressedOops" -> Boolean.toString(vm.heap.objects().width() == Integer.BYTES);
          case "ObjectAlignmentInBytes" -> Integer.toString(Long.BYTES);
          default ->
              throw thread.raise(
                  "IllegalArgumentException", "VM option \"" + name + "\" does not exist");
        };
    GuestClass origins = vm.bootClass("com/sun/management/VMOption$Origin");
    Initialization.ensure(thread, origins);
    Local origin = thread.keep(origins.field("DEFAULT").getStatic(thread));
    return thread.construct(
        vm.bootClass("com/sun/management/VMOption"), "(", name, value, false, origin);
  }
}
