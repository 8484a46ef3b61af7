package dev.tricolor.guest.internal.classfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Takes the descriptors of methods apart. */
public final class Descriptors {
  private Descriptors() {}

  public static List<String> parameters(String descriptor) {
    List<String> types = new ArrayList<>();
    for (int at = 1; descriptor.charAt(at) != ')'; at = endOfType(descriptor, at)) {
      types.add(descriptor.substring(at, endOfType(descriptor, at)));
    }
    return types;
  }

  public static String result(String descriptor) {
    int at = 1;
    while (descriptor.charAt(at) != ')') {
      at = endOfType(descriptor, at);
    }
    return descriptor.substring(at + 1);
  }

  public static ValueKind resultKind(String descriptor) {
    return ValueKind.of(result(descriptor).charAt(0));
  }

  /** The kinds of a call's arguments, with its receiver first if it has one. */
  public static ValueKind[] arguments(String descriptor, boolean hasReceiver) {
    int count = hasReceiver ? 1 : 0;
    ValueKind[] kinds = new ValueKind[descriptor.length()];
    kinds[0] = ValueKind.REFERENCE;
    for (int at = 1; descriptor.charAt(at) != ')'; at = endOfType(descriptor, at)) {
      kinds[count++] = ValueKind.of(descriptor.charAt(at));
    }
    return Arrays.copyOf(kinds, count);
  }

  /** A method as HotSpot's errors name it. */
  public static String sourceForm(String owner, String name, String descriptor) {
    return Stream.of(Type.getArgumentTypes(descriptor))
        .map(Type::getClassName)
        .collect(
            Collectors.joining(
                ", ",
                "'"
                    + Type.getReturnType(descriptor).getClassName()
                    + " "
                    + owner
                    + "."
                    + name
                    + "(",
                ")'"));
  }

  private static int endOfType(String descriptor, int start) {
    int at = start;
    while (descriptor.charAt(at) == '[') {
      at++;
    }
    if (descriptor.charAt(at) == 'L') {
      while (descriptor.charAt(at) != ';') {
        at++;
      }
    }
    return at + 1;
  }
}
