package dev.tricolor.guest.internal.vm;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.object.Strength;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Types;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The classes that can have instances, and what translated code has concluded from them. */
public final class Hierarchy {
  private static final String REFERENCE_PACKAGE = "java/lang/ref/";

  private final Types types;
  private final GuestHeap heap;
  private final Map<GuestClass, Family> families = new HashMap<>();
  private Subtypes lastTable = Subtypes.NONE;

  /** An answer that every subtype of some class gives, for as long as the flag holds. */
  public record Agreement(
      Function<GuestClass, @Nullable Object> question, Object answer, MutableCallSite flag) {}

  /** The subtypes of one class that can have instances. */
  private static final class Family {
    final List<GuestClass> members = new ArrayList<>();
    final Map<Object, Agreement> agreements = new HashMap<>();
    @Nullable Subtypes subtypes;
  }

  Hierarchy(Types types, GuestHeap heap) {
    this.types = types;
    this.heap = heap;
  }

  /** Gives a class its type on the heap. Everything here knows of it before it has an instance. */
  public synchronized ObjectType admit(GuestClass newcomer) {
    ObjectType known = newcomer.type;
    if (known != null) {
      return known;
    }
    ObjectType type = define(newcomer);
    int number = note(type);
    heap.classes()[number] = newcomer;
    newcomer.number = number;
    if (newcomer.component != null && !newcomer.component.isPrimitive()) {
      newcomer.elements = subtypesOf(newcomer.component);
    }
    for (GuestClass supertype : newcomer.supertypes) {
      Family family = familyOf(supertype);
      family.members.add(newcomer);
      if (family.subtypes != null) {
        family.subtypes.add(number);
      }
      if (!family.agreements.isEmpty()) {
        family.agreements.values().removeIf(agreement -> breaks(newcomer, agreement));
      }
    }
    newcomer.type = type;
    return type;
  }

  /** Enters a type in the table of offsets, and returns its number. */
  int note(ObjectType type) {
    int number = HeaderFields.type(type.header());
    if (number >= heap.classes().length) {
      throw new BadInputException("more than " + (number - 1) + " types; double max-types");
    }
    heap.dataOffsets()[number] = type.dataOffset();
    return number;
  }

  private static boolean breaks(GuestClass newcomer, Agreement agreement) {
    boolean differs = !agreement.answer().equals(agreement.question().apply(newcomer));
    if (differs) {
      Assumption.abandon(agreement.flag());
    }
    return differs;
  }

  private ObjectType define(GuestClass type) {
    if (type.component != null) {
      return type.component.isPrimitive()
          ? types.primitiveArray(type.sourceName(), heap.bytesOf(type.component.letter))
          : types.referenceArray(type.sourceName());
    }
    Strength strength = strengthOf(type);
    return type.layout.define(types, type.sourceName(), strength);
  }

  private static @Nullable Strength strengthOf(GuestClass type) {
    for (GuestClass each = type; each != null; each = each.superclass) {
      if (each.name.equals(REFERENCE_PACKAGE + "SoftReference")) {
        return Strength.SOFT;
      } else if (each.name.equals(REFERENCE_PACKAGE + "PhantomReference")) {
        return Strength.PHANTOM;
      } else if (each.name.equals(REFERENCE_PACKAGE + "Reference")) {
        return Strength.WEAK;
      }
    }
    return null;
  }

  synchronized Subtypes subtypesOf(GuestClass type) {
    Family family = familyOf(type);
    if (family.subtypes == null) {
      int bit = lastTable.bit() << 1 & 0xFF;
      lastTable =
          bit == 0
              ? new Subtypes(new byte[heap.classes().length], 1)
              : new Subtypes(lastTable.table(), bit);
      family.members.forEach(member -> lastTable.add(member.number));
      family.subtypes = lastTable;
    }
    return family.subtypes;
  }

  /**
   * Null unless there are subtypes, and they all answer alike.
   *
   * @param topic the same for every call that asks this question
   */
  public synchronized @Nullable Agreement agreement(
      GuestClass root, Object topic, Function<GuestClass, @Nullable Object> question) {
    Family family = familyOf(root);
    Agreement known = family.agreements.get(topic);
    if (known != null || family.members.isEmpty()) {
      return known;
    }
    Object answer = question.apply(family.members.get(0));
    if (answer == null
        || !family.members.stream().allMatch(member -> answer.equals(question.apply(member)))) {
      return null;
    }
    Agreement agreement = new Agreement(question, answer, Assumption.newFlag());
    family.agreements.put(topic, agreement);
    return agreement;
  }

  private Family familyOf(GuestClass type) {
    Family family = families.get(type);
    if (family == null) {
      family = new Family();
      families.put(type, family);
    }
    return family;
  }
}
