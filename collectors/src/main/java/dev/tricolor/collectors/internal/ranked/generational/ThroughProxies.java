package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;

/** Every access to an object first reads its header, and goes on to the body if it is a proxy. */
public record ThroughProxies(Memory memory, Slots slots, Proxies proxies)
    implements AddressBarrier {
  @Override
  public long addressOf(long reference) {
    return proxies.isHandle(memory.loadLong(reference))
        ? slots.load(proxies.entryOf(reference))
        : reference;
  }
}
