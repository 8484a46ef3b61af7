package dev.tricolor.guest.internal.vm;

import java.util.Objects;

/** The fields and types of the JDK that are used too often to be looked up by name. */
public record WellKnown(
    GuestField stringValue,
    GuestField stringCoder,
    GuestHeap heap,
    Registry<GuestClass> classes,
    int classNumberOffset,
    int objectArrayType,
    int booleanArrayType) {
  static WellKnown of(GuestVm vm) {
    return new WellKnown(
        vm.field("java/lang/String", "value"),
        vm.field("java/lang/String", "coder"),
        vm.heap,
        vm.classes,
        vm.hierarchy.admit(vm.bootClass(ClassObjects.CLASS)).dataOffset()
            + vm.field(ClassObjects.CLASS, InjectedFields.NUMBER).place,
        numberOf(vm.bootClass("java/lang/Object").arrayType()),
        numberOf(Objects.requireNonNull(vm.primitive('Z')).arrayType()));
  }

  /** The class that a {@code Class} object stands for. */
  public GuestClass classOf(long mirror) {
    return classes.get(heap.getInt(mirror, classNumberOffset, 0));
  }

  private static int numberOf(GuestClass type) {
    type.vm.hierarchy.admit(type);
    return type.number;
  }
}
