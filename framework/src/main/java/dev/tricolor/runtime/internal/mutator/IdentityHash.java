package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.world.Machine;

/** The hash in an object's header, which is drawn at random when it is first asked for. */
final class IdentityHash {
  private IdentityHash() {}

  static int of(Machine machine, long address) {
    Memory memory = machine.memory();
    while (true) {
      long header = memory.loadLong(address);
      if (HeaderFields.hash(header) != 0) {
        return HeaderFields.hash(header);
      }
      memory.compareAndSetLongRelaxed(
          address,
          header,
          HeaderFields.withHash(header, Math.max(1, machine.threads().random() >>> 1)));
    }
  }
}
