package dev.tricolor.stress.internal.explorer.check;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tricolor.stress.internal.explorer.story.Story;
import dev.tricolor.support.internal.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A verdict as one HTML file that needs nothing else. Text enters it only as JSON, and its script
 * only makes text nodes of that.
 */
public final class StoryPage {
  private static final int FORMAT = 1;
  private static final Pattern HOLE = Pattern.compile("\\{\\{([\\w.]+)}}");

  private StoryPage() {}

  /** Without a fault, the page says what was searched. */
  public static byte[] of(Verdict verdict) {
    return of(
        verdict.subject(), VerdictText.of(verdict), verdict.found().map(Verdict.Found::story));
  }

  /**
   * Draws the story, if there is one.
   *
   * @param text the verdict as it is printed, whose first line is the heading
   */
  public static byte[] of(String subject, String text, Optional<Story> story) {
    ObjectNode data = new ObjectMapper().createObjectNode();
    data.put("format", FORMAT).put("subject", subject).put("text", text);
    story.ifPresent(told -> data.putPOJO("story", told));
    // With no angle bracket that opens, nothing in it can end its script element.
    String json = data.toString().replace("<", "\\u003c");
    return HOLE.matcher(resource("story.html"))
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    hole.group(1).equals("data") ? json : resource(hole.group(1))))
        .getBytes(StandardCharsets.UTF_8);
  }

  private static String resource(String name) {
    return TextFile.resource(StoryPage.class, name);
  }
}
