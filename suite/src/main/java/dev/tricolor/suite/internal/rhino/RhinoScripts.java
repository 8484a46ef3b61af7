package dev.tricolor.suite.internal.rhino;

import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Application;
import dev.tricolor.suite.internal.BundledText;
import dev.tricolor.suite.internal.Scale;
import dev.tricolor.suite.internal.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** Runs shared scripts in the interpreter. Each request has a fresh scope, over its worker's. */
public final class RhinoScripts implements Application {
  private final Map<String, Script> scripts = new HashMap<>();
  private final List<ScriptInput> inputs = new ArrayList<>();
  private final Scriptable[] standardObjects;

  public RhinoScripts(Scale scale) throws IOException {
    Random random = new Random(scale.seed());
    Vocabulary words = new Vocabulary(random, 500);
    for (int round = scale.pick(1, 50); round > 0; round--) {
      List<ScriptInput> four =
          List.of(
              ScriptInput.calculator(random),
              ScriptInput.accessLog(random, words),
              ScriptInput.searchTree(words),
              ScriptInput.compression(words));
      // A random place for each, so that no worker gets only one script.
      four.forEach(input -> inputs.add(random.nextInt(inputs.size() + 1), input));
    }
    standardObjects = new Scriptable[scale.threads()];
    try (Context context = enter()) {
      Arrays.setAll(standardObjects, worker -> context.initSafeStandardObjects());
      for (ScriptInput input : inputs) {
        if (!scripts.containsKey(input.script)) {
          String source = BundledText.read(RhinoScripts.class, input.script);
          scripts.put(input.script, context.compileString(source, input.script, 1, null));
        }
      }
    }
  }

  private static Context enter() {
    Context context = Context.enter();
    context.setInterpretedMode(true);
    context.setLanguageVersion(Context.VERSION_ES6);
    return context;
  }

  @Override
  public int requests() {
    return inputs.size();
  }

  @Override
  public long serve(int worker, int request) {
    ScriptInput input = inputs.get(request);
    try (Context context = enter()) {
      Scriptable scope = context.newObject(standardObjects[worker]);
      scope.setPrototype(standardObjects[worker]);
      scope.setParentScope(null);
      ScriptableObject.putProperty(scope, "input", input.text);
      String result =
          Context.toString(
              Objects.requireNonNull(scripts.get(input.script)).exec(context, scope, scope));
      if (!result.equals(input.expected)) {
        throw new IllegalStateException(
            input.script + " returned " + result + ", not " + input.expected);
      }
      return Answers.digest(request, result.hashCode());
    }
  }
}
