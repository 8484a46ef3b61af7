package dev.tricolor.guest.internal.interpret;

/** Gives a frame back to the interpreter, with the registers that are live at a block. */
public final class Resume extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int block;

  public Resume(int block) {
    super(null, null, false, false);
    this.block = block;
  }
}
