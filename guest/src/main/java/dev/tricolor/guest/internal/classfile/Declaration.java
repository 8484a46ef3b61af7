package dev.tricolor.guest.internal.classfile;

/**
 * A field, a method or a record's component, as its class file declares it.
 *
 * @param attributes the offset of its table of attributes
 */
public record Declaration(int access, String name, String descriptor, int attributes) {
  public boolean has(int flag) {
    return (access & flag) != 0;
  }
}
