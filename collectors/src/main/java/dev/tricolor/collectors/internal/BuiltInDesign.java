package dev.tricolor.collectors.internal;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A design whose barriers do not depend on its settings, nor its traits unless it says so. */
public abstract class BuiltInDesign implements CollectorDesign {
  private final String name;
  private final String summary;
  private final List<String> barriers;
  private final Function<Context, Collector> factory;
  private final Set<Trait> traits;

  protected BuiltInDesign(
      String name,
      String summary,
      List<String> barriers,
      Function<Context, Collector> factory,
      Set<Trait> traits) {
    this.name = name;
    this.summary = summary;
    this.barriers = barriers;
    this.factory = factory;
    this.traits = traits;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return traits;
  }

  @Override
  public final List<String> defaultBarriers(Settings settings) {
    return barriers;
  }

  @Override
  public final Collector create(Context context) {
    return factory.apply(context);
  }
}
