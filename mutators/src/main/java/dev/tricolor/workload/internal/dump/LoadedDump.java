package dev.tricolor.workload.internal.dump;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.internal.shared.InputFile;
import java.util.OptionalLong;

/** A dump's graph in a heap, with the description that requests steer by. */
record LoadedDump(DumpGraph graph, Routes routes, DumpObjects layout, Statics roots, Type tableType)
    implements Program.Input {
  static LoadedDump load(InputFile file, Heap heap, Mutator mutator) {
    DumpGraph graph;
    Routes routes;
    mutator.enterSafeRegion();
    try {
      graph = DumpReader.read(file);
      routes = new Routes(graph);
    } finally {
      mutator.leaveSafeRegion();
    }
    DumpObjects layout = new DumpObjects(heap, graph);
    Type tableType = heap.referenceArrayType("dump table");
    Statics roots = GraphBuilder.build(mutator, graph, layout, tableType);
    return new LoadedDump(graph, routes, layout, roots, tableType);
  }

  boolean counts(Type type) {
    return !type.equals(tableType) && !layout.isClass(type);
  }

  @Override
  public long objects() {
    return graph.objects();
  }

  @Override
  public OptionalLong declaredBytes(Mutator mutator, long object) {
    return OptionalLong.empty();
  }
}
