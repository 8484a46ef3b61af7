package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Lock;
import dev.tricolor.mutator.Classes;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Unloads classes by reference processing alone. What keeps a class alive is ordinary pointers, so
 * every collector traces them with no special case, and a phantom reference reports a loader's
 * death.
 *
 * <p>Dead instances may lie unswept long after that, so a type's number is only ever given to
 * another type of the same layout.
 */
final class Loaders implements Classes {
  private static final Setting<Boolean> UNLOADING =
      Setting.flag("class-unloading", "unload the classes of unreachable loaders")
          .with(Setting.Hint.NEVER_VARIED);
  private static final Setting<Integer> LIMIT =
      Setting.integer(
          "max-classes",
          1,
          HeaderFields.MAX_TYPES,
          "loaders' classes at which defining another collects the heap");
  private static final String LOADER = "(loader)";
  private static final String CLASS = "(class)";

  private final Machine machine;
  private final Types types;
  private final boolean unloading;
  private final int limit;

  /** Guards all that follows. Its holder never polls. */
  private final Lock lock;

  /** The types of each loader, by the handle that watches it. */
  private final Map<Integer, List<ObjectType>> byLoader = new HashMap<>();

  private final Map<RecordLayout, ArrayDeque<ObjectType>> spare = new HashMap<>();
  private final Map<Integer, ObjectType> classTypeByStatics = new HashMap<>();
  private @Nullable Kit kit;
  private int loaded;
  private long unloaded;

  private record RecordLayout(int fields, int dataBytes) {}

  /** A loader has its latest class; it and its watcher have the number of the watcher's handle. */
  private record Kit(ObjectType loader, ObjectType watcher, ReferenceQueue dead) {}

  Loaders(Machine machine) {
    this.machine = machine;
    this.types = machine.types();
    this.unloading = machine.settings().get(UNLOADING, true);
    this.limit = machine.settings().get(LIMIT, (machine.options().maxTypes() + 1) / 2);
    this.lock = machine.newLock("loader lock");
  }

  @Override
  public long newLoader(Mutator m) {
    Kit made = lock.holding(() -> unloadDead(m));
    long frame = m.enter(1);
    try {
      m.set(frame, 0, m.allocate(made.loader()));
      long loader = m.get(frame, 0);
      int handle =
          m.newHandle(
              unloading ? m.allocateReference(made.watcher(), loader, made.dead()) : loader);
      if (unloading) {
        m.setInt(m.loadHandle(handle), made.watcher().dataOffset(), handle);
      }
      m.setInt(m.get(frame, 0), made.loader().dataOffset(), handle);
      return m.get(frame, 0);
    } finally {
      m.leave(frame);
    }
  }

  /** After its statics a class object has its loader, its loader's previous class, and its type. */
  @Override
  public long define(Mutator m, long loader, String name, int fields, int dataBytes, int statics) {
    int handle = numberIn(m, loader, LOADER);
    if (fields < 0 || statics < 0) {
      throw new BadInputException(
          "class " + name + " cannot have " + fields + " fields and " + statics + " statics");
    }
    ObjectType classType =
        lock.holding(
            () ->
                classTypeByStatics.computeIfAbsent(
                    statics, n -> types.record(CLASS, n + 2, 4, null)));
    long frame = m.enter(2);
    try {
      m.set(frame, 0, loader);
      m.set(frame, 1, m.allocate(classType));
      ObjectType type = admit(m, handle, name, new RecordLayout(fields + 1, dataBytes));
      long classObject = m.get(frame, 1);
      m.setInt(classObject, classType.dataOffset(), HeaderFields.type(type.header()));
      m.store(classObject, statics, m.get(frame, 0));
      m.store(classObject, statics + 1, m.exchange(m.get(frame, 0), 0, classObject));
      return classObject;
    } finally {
      m.leave(frame);
    }
  }

  @Override
  public long instantiate(Mutator m, long classObject) {
    ObjectType type =
        Objects.requireNonNull(types.find(HeaderFields.ofType(numberIn(m, classObject, CLASS))));
    long frame = m.enter(1);
    try {
      m.set(frame, 0, classObject);
      long instance = m.allocate(type);
      m.store(instance, type.fields() - 1, m.get(frame, 0));
      return instance;
    } finally {
      m.leave(frame);
    }
  }

  @Override
  public int loaded(Mutator m) {
    return lock.holding(
        () -> {
          unloadDead(m);
          return loaded;
        });
  }

  /** Collects for as long as that unloads something, since other threads may take the room. */
  private ObjectType admit(Mutator m, int loader, String name, RecordLayout layout) {
    for (long unloadedBefore = -1; ; ) {
      lock.lock();
      try {
        unloadDead(m);
        if (loaded < limit) {
          ObjectType dead = spare.getOrDefault(layout, new ArrayDeque<>()).poll();
          ObjectType type =
              dead == null
                  ? types.record(name, layout.fields(), layout.dataBytes(), null)
                  : types.rename(dead, name);
          byLoader.computeIfAbsent(loader, handle -> new ArrayList<>()).add(type);
          loaded++;
          return type;
        } else if (unloaded == unloadedBefore) {
          throw new HeapExhaustedException(
              "more than " + limit + " classes are in use; raise max-classes");
        }
        unloadedBefore = unloaded;
      } finally {
        lock.unlock();
      }
      GcThread self = ((MutatorThread) m).participant();
      machine.collector().collect(self, Collect.FULL, "Metadata GC Threshold");
    }
  }

  private Kit unloadDead(Mutator m) {
    if (kit == null) {
      kit =
          new Kit(
              types.record(LOADER, 1, 4, null),
              types.reference("(loader watcher)", Strength.PHANTOM, 0, 4),
              machine.globals().newQueue());
    }
    Kit made = kit;
    int before = loaded;
    for (long watcher = m.pollQueue(made.dead());
        watcher != 0;
        watcher = m.pollQueue(made.dead())) {
      int handle = m.getInt(watcher, made.watcher().dataOffset());
      for (ObjectType type : byLoader.getOrDefault(handle, List.of())) {
        RecordLayout layout = new RecordLayout(type.fields(), type.dataBytes());
        spare.computeIfAbsent(layout, unused -> new ArrayDeque<>()).add(type);
        loaded--;
      }
      byLoader.remove(handle);
      m.releaseHandle(handle);
    }
    if (loaded < before) {
      unloaded += before - loaded;
      machine.world().collection().sum("classesUnloaded", before - loaded);
    }
    return made;
  }

  private static int numberIn(Mutator m, long object, String expected) {
    Type type = m.typeOf(object);
    if (!type.name().equals(expected)) {
      throw new IllegalArgumentException("a " + type + " is not a " + expected);
    }
    return m.getInt(object, type.dataOffset());
  }
}
