package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.stress.model.MemoryModel;
import java.util.List;

/**
 * A known fault. The search is told nothing but the variant.
 *
 * @param model the strongest under which it shows
 * @param twins the fixed variant, and any other in which the same code is harmless
 */
public record Specimen(String name, MemoryModel model, Variant faulty, List<Variant> twins) {
  static Specimen of(String name, MemoryModel model, Variant faulty, Variant... twins) {
    return new Specimen(name, model, faulty, List.of(twins));
  }
}
