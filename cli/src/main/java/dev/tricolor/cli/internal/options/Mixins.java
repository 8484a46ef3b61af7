package dev.tricolor.cli.internal.options;

import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** Finds the shared options of whichever command is running. */
public final class Mixins {
  private Mixins() {}

  /** The command's mixin of this type, however deeply it is nested. */
  public static <T> Optional<T> find(CommandSpec command, Class<T> type) {
    return type.isInstance(command.userObject())
        ? Optional.of(type.cast(command.userObject()))
        : command.mixins().values().stream()
            .flatMap(mixin -> find(mixin, type).stream())
            .findFirst();
  }
}
