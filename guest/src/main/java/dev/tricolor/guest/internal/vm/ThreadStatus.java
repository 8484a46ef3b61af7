package dev.tricolor.guest.internal.vm;

/** What a {@code Thread} says that it is doing, in the bits that JVMTI defines. */
public enum ThreadStatus {
  RUNNABLE(0x5),
  SLEEPING(0xE1),
  WAITING(0x191),
  TIMED_WAITING(0x1A1),
  PARKED(0x291),
  TIMED_PARKED(0x2A1),
  BLOCKED(0x401),
  TERMINATED(0x2);

  final int bits;

  ThreadStatus(int bits) {
    this.bits = bits;
  }
}
