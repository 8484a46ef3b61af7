package dev.tricolor.guest.internal.host;

import static org.objectweb.asm.Opcodes.ACC_NATIVE;

import dev.tricolor.guest.internal.vm.GuestMethod;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Native} method that implements one of the guest's. */
public final class Bindings {
  /** By the owner and the name. */
  private final Map<String, List<Binding>> table = new HashMap<>();

  private final Set<String> owners = new HashSet<>();
  private final Consumer<GuestMethod> whenHot;

  private record Binding(String descriptorStart, Object receiver, Method target) {}

  /** It is told what to do with a direct method that is called often. That is no safepoint. */
  public Bindings(List<Object> implementations, Consumer<GuestMethod> whenHot) {
    this.whenHot = whenHot;
    for (Object each : implementations) {
      String owner = each.getClass().getAnnotation(Natives.class).value();
      for (Method target : each.getClass().getDeclaredMethods()) {
        Native spec = target.getAnnotation(Native.class);
        if (spec != null) {
          for (String name :
              spec.value().length == 0 ? new String[] {target.getName()} : spec.value()) {
            add(owner, name, each, target);
          }
        }
      }
    }
  }

  private void add(String owner, String spec, Object receiver, Method target) {
    int descriptor = spec.contains("(") ? spec.indexOf('(') : spec.length();
    String name = spec.substring(0, descriptor);
    String key = name.contains(".") ? name : owner + "." + name;
    owners.add(key.substring(0, key.indexOf('.')));
    table.putIfAbsent(key, new ArrayList<>());
    table.get(key).add(new Binding(spec.substring(descriptor), receiver, target));
  }

  /** Binds a method to a static one of the host that only computes. */
  public BoundMethod leaf(GuestMethod method, Method target) {
    return new BoundMethod(method, target.getDeclaringClass(), target, Native.Mode.LEAF, whenHot);
  }

  public @Nullable BoundMethod find(GuestMethod method) {
    if (method.owner.namespace.isJdks() && owners.contains(method.owner.name)) {
      for (Binding each : table.getOrDefault(method.owner.name + "." + method.name, List.of())) {
        String start = each.descriptorStart();
        if (start.isEmpty() ? method.has(ACC_NATIVE) : method.descriptor.startsWith(start)) {
          Native.Mode mode = each.target().getAnnotation(Native.class).mode();
          return new BoundMethod(method, each.receiver(), each.target(), mode, whenHot);
        }
      }
    }
    return null;
  }
}
