package dev.tricolor.suite.internal.rhino;

import dev.tricolor.suite.internal.Vocabulary;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;

/** The text that a script is given, and the text that it must return. */
final class ScriptInput {
  final String script;
  final String text;
  final String expected;

  private ScriptInput(String script, CharSequence text, String expected) {
    this.script = script;
    this.text = text.toString();
    this.expected = expected;
  }

  static ScriptInput calculator(Random random) {
    StringBuilder text = new StringBuilder();
    int value = expression(random, 7, text);
    return new ScriptInput("calculator.js", text, Integer.toString(value));
  }

  private static int expression(Random random, int depth, StringBuilder text) {
    if (depth == 0) {
      int literal = random.nextInt(100);
      text.append(literal);
      return literal;
    }
    char operator = "+-*".charAt(random.nextInt(3));
    int left = expression(random, depth - 1, text.append('('));
    int right = expression(random, depth - 1, text.append(' ').append(operator).append(' '));
    text.append(')');
    return operator == '+' ? left + right : operator == '-' ? left - right : left * right;
  }

  static ScriptInput accessLog(Random random, Vocabulary words) {
    StringBuilder text = new StringBuilder();
    Map<String, Integer> bytes = new TreeMap<>();
    for (int line = 0; line < 150; line++) {
      String user = words.nextWord();
      int size = random.nextInt(50_000);
      boolean served = random.nextInt(5) > 0;
      text.append(
          user
              + " \"GET /"
              + words.nextWords(3).replace(' ', '/')
              + "\" "
              + (served ? 200 : 404)
              + " "
              + size
              + "\n");
      if (served) {
        bytes.merge(user, size, Integer::sum);
      }
    }
    return new ScriptInput("access-log.js", text, bytes.toString());
  }

  static ScriptInput searchTree(Vocabulary words) {
    String text = words.nextWords(150);
    return new ScriptInput(
        "search-tree.js", text, String.join(" ", new TreeSet<>(Arrays.asList(text.split(" ")))));
  }

  static ScriptInput compression(Vocabulary words) {
    String text = words.nextWords(300);
    return new ScriptInput("compression.js", text, text);
  }
}
