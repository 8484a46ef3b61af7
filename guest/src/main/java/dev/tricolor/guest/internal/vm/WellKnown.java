package dev.tricolor.guest.internal.vm;
import java.util.Objects;

/** The fields and types of the JDK that are used too often to be looked up by name. */
public record WellKnown(
    GuestField stringValue,
    GuestField stringCoder,
    GuestField classNumber,
    int objectArrayType,
    int booleanArrayType) {
  static WellKnown of(GuestVm vm) {
    return new WellKnown(
        vm.field("java/lang/String", "value"),
        vm.field("java/lang/String", "coder"),
        vm.field(Mirrors.CLASS, InjectedFields.NUMBER),
        numberOf(vm.bootClass("java/lang/Object").arrayType()),
        numberOf(Objects.requireNonNull(vm.primitive('Z')).arrayType()));
  }

  private static int numberOf(GuestClass type) {
    type.vm.hierarchy.admit(type);
    return type.number;
  }
}
