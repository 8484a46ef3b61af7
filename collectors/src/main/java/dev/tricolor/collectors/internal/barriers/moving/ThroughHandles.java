package dev.tricolor.collectors.internal.barriers.moving;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.barrier.HandleTable;
import dev.tricolor.object.Slots;

/** Every access to an object first reads its address from the handle's entry. */
public record ThroughHandles(Slots slots, HandleTable table) implements AddressBarrier {
  @Override
  public long addressOf(long handle) {
    return slots.load(table.entryOf(handle));
  }
}
