package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.barrier.HandleTable;
import dev.tricolor.collectors.internal.ranked.LargeObjects;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Span;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Optional;

/**
 * Large objects behind proxies, after Caudill and Wirfs-Brock, and Ungar and Jackson. A proxy is a
 * record whose one slot holds the body, and mutators know only the proxy. It is copied and aged as
 * any small object is. The body never moves.
 *
 * <p>A body always has the rank of its proxy. So the two are condemned together, the body is freed
 * by the collection that leaves its proxy behind, and the proxy's slot is never remembered.
 *
 * @param header a word that holds the header of a new proxy
 */
public record Proxies(RankedSpace space, ObjectModel objects, Types types, long header)
    implements LargeObjects, HandleTable {
  private static final long PROXY_BYTES = 16;

  /** This collector marks in a bitmap, which leaves the bit free to tell a proxy by. */
  private static final long PROXY = Header.MARKED;

  static Proxies offer(Context context, RankedSpace space, Parts parts) {
    Proxies proxies =
        new Proxies(
            space,
            context.objects(),
            Machine.of(context).types(),
            context.arena().word("proxy header"));
    parts.offer(Proxies.class, proxies);
    return proxies;
  }

  @Override
  public void start() {
    objects.memory().storeLong(header, types.record("proxy", 1, 0, null).header() | PROXY);
  }

  @Override
  public boolean grant(Allocation request, RegionAllocator nursery) {
    long body = request.span().start();
    Span room = new Span();
    if (!nursery.allocate(PROXY_BYTES, PROXY_BYTES, room)) {
      return false;
    }
    request.grant(true);
    // Only the grant has shown the object's type.
    if (isBody(body)) {
      objects.memory().storeLong(room.start(), objects.memory().loadLong(header));
      objects.store(entryOf(room.start()), body);
      request.referBy(room.start());
    } else {
      objects.fill(room.start(), room.end());
    }
    return true;
  }

  /** A reference object has no proxy, since a trace puts its own address in its queue. */
  @Override
  public boolean isBody(long object) {
    return space.isLarge(object) && !objects.isReference(objects.shapeOf(object));
  }

  @Override
  public void placed(long object) {
    if (isHandle(objects.memory().loadLong(object))) {
      space.setRank(objects.load(entryOf(object)), space.ranks().of(object));
    }
  }

  @Override
  public boolean slide() {
    return false;
  }

  @Override
  public Optional<HandleTable> handles() {
    return Optional.of(this);
  }

  @Override
  public boolean isHandle(long objectHeader) {
    return (objectHeader & (PROXY | Header.FORWARDED)) == PROXY;
  }

  @Override
  public long entryOf(long proxy) {
    return proxy + Header.BYTES;
  }
}
