package dev.tricolor.cli.internal.flags;

/**
 * What the user is told about a flag that is not taken just as it reads.
 *
 * @param ignored whether it has no effect at all
 */
public record Remark(String flag, boolean ignored, String reason) {
  public static Remark ignoring(String flag, String reason) {
    return new Remark(flag, true, reason);
  }

  public String sentence() {
    return (ignored ? "ignoring " : "") + flag + " (" + reason + ")";
  }

  /** Without the value of a property or an agent, where a server keeps its passwords. */
  public Remark publishable() {
    return new Remark(
        flag.replaceFirst("(?s)^(-(?:D|agent|javaagent)[^=]*)=.*", "$1"), ignored, reason);
  }
}
