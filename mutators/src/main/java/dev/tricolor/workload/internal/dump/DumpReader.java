package dev.tricolor.workload.internal.dump;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.workload.internal.shared.InputFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.netbeans.lib.profiler.heap.GCRoot;
import org.netbeans.lib.profiler.heap.Heap;
import org.netbeans.lib.profiler.heap.HeapFactory;
import org.netbeans.lib.profiler.heap.Instance;
import org.netbeans.lib.profiler.heap.JavaClass;
import org.netbeans.lib.profiler.heap.ObjectArrayInstance;
import org.netbeans.lib.profiler.heap.ObjectFieldValue;
import org.netbeans.lib.profiler.heap.PrimitiveArrayInstance;

/** Turns an HPROF file into a graph, through the NetBeans reader. */
final class DumpReader {
  private final Heap dump;
  private final DumpIndex index;
  private final DumpGraph graph;
  private final Long2ObjectHashMap<ClassLayout> layouts = new Long2ObjectHashMap<>();
  private final Map<String, DumpShape> primitiveArrays = new HashMap<>();

  private DumpReader(Heap dump, DumpIndex index) {
    this.dump = dump;
    this.index = index;
    graph = new DumpGraph(index.nodes(), index.objects());
  }

  static DumpGraph read(InputFile file) {
    try {
      return read(file, DumpIndex.of(file));
    } catch (IOException e) {
      throw file.unreadable(e);
    } catch (OutOfMemoryError e) {
      throw file.tooLargeForHost();
    }
  }

  private static DumpGraph read(InputFile file, DumpIndex index) throws IOException {
    try (ScratchCopy scratch = new ScratchCopy()) {
      return new DumpReader(HeapFactory.createHeap(scratch.of(file).toFile()), index).readAll();
    } catch (RuntimeException | AssertionError e) {
      // The reader has no exception of its own: it fails wherever the damage leads it.
      String reason =
          e instanceof IllegalArgumentException && e.getMessage() != null
              ? e.getMessage().replaceAll("\\p{Cntrl}", "?")
              : "its classes, names and objects do not fit together";
      throw new BadInputException(file.path() + ": the heap dump is corrupt: " + reason, e);
    }
  }

  private DumpGraph readAll() {
    for (int node = 0; node < index.nodes(); node++) {
      long id = index.idOf(node);
      if (index.isClass(node)) {
        readClass(node, dump.getJavaClassByID(id));
      } else {
        readObject(dump.getInstanceByID(id));
      }
    }
    for (Object root : dump.getGCRoots()) {
      graph.addRoot(nodeOf(((GCRoot) root).getInstance()));
    }
    return graph;
  }

  /** No class is ever unloaded here, so each is a root, with its statics and its loader. */
  private void readClass(int node, JavaClass type) {
    graph.endNode(DumpShape.CLASS, 0, DumpGraph.NULL);
    graph.addRoot(node);
    for (Object value : type.getStaticFieldValues()) {
      if (value instanceof ObjectFieldValue reference) {
        graph.addRoot(nodeOf(reference.getInstance()));
      }
    }
  }

  private void readObject(@Nullable Instance object) {
    if (object == null) {
      throw new IllegalArgumentException("the class of an object is missing");
    } else if (object instanceof PrimitiveArrayInstance array) {
      DumpShape shape =
          primitiveArrays.computeIfAbsent(
              array.getJavaClass().getName(),
              name ->
                  new DumpShape(
                      DumpShape.Form.PRIMITIVE_ARRAY, 0, ClassLayout.primitiveBytes(name), null));
      graph.endNode(shape, array.getLength(), DumpGraph.NULL);
    } else if (object instanceof ObjectArrayInstance array) {
      for (Object element : array.getValues()) {
        graph.addSlot(nodeOf((Instance) element));
      }
      graph.endNode(DumpShape.OBJECT_ARRAY, array.getLength(), DumpGraph.NULL);
    } else {
      readInstance(object);
    }
  }

  private void readInstance(Instance object) {
    JavaClass type = object.getJavaClass();
    ClassLayout layout =
        layouts.computeIfAbsent(type.getJavaClassId(), id -> ClassLayout.of(type, index));
    int referent = DumpGraph.NULL;
    for (Object value : object.getFieldValues()) {
      if (value instanceof ObjectFieldValue reference) {
        int target = nodeOf(reference.getInstance());
        if (reference.getField().equals(layout.referent())) {
          referent = target;
        } else {
          graph.addSlot(target);
        }
      }
    }
    graph.endNode(layout.shape(), 0, referent);
  }

  /** Null for a reference to something that the JVM left out of the dump. */
  private int nodeOf(@Nullable Instance object) {
    return object == null ? DumpGraph.NULL : index.nodeOf(object.getInstanceId());
  }
}
