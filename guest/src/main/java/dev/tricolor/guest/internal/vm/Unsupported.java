package dev.tricolor.guest.internal.vm;

import dev.tricolor.fault.BadInputException;

/** What a guest cannot do. It stops the program, and no handler of the guest sees it. */
public final class Unsupported {
  private Unsupported() {}

  public static BadInputException feature(String what) {
    return new BadInputException("the program needs " + what + ", which Tricolor does not support");
  }

  static BadInputException jdk(GuestClass owner, String member) {
    return new BadInputException(
        "%s of JDK %s has no %s; Java programs run on JDK 17 and 25"
            .formatted(owner, Runtime.version().feature(), member));
  }
}
