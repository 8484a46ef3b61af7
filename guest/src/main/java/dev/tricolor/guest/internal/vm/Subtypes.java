package dev.tricolor.guest.internal.vm;

/**
 * Which of the heap's types are subtypes of one class: a bit in a table by type number, which eight
 * classes share. The table never grows, so whoever has an object finds the bit of its type.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Subtypes(byte[] table, int bit) {
  static final Subtypes NONE = new Subtypes(new byte[0], 0);

  void add(int type) {
    table[type] = (byte) (table[type] | bit);
  }
}
