package dev.tricolor.stress.internal.explorer.page;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.check.VerdictText;
import dev.tricolor.stress.internal.explorer.story.Story;
import dev.tricolor.support.internal.text.TextFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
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
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("format", FORMAT);
    data.put("subject", subject);
    data.put("text", text);
    story.ifPresent(told -> data.put("story", told));
    String json = json(data);
    return HOLE.matcher(resource("story.html"))
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    hole.group(1).equals("data") ? json : resource(hole.group(1))))
        .getBytes(StandardCharsets.UTF_8);
  }

  /** With no angle bracket that opens, nothing in it can end its script element. */
  private static String json(Object data) {
    try {
      return new ObjectMapper().writeValueAsString(data).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) {
    return TextFile.resource(StoryPage.class, name);
  }
}
