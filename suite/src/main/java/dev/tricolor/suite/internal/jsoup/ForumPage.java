package dev.tricolor.suite.internal.jsoup;

import dev.tricolor.suite.internal.Vocabulary;
import java.util.Random;

/** Generated HTML with unclosed tags and unsafe content, and counts of what it holds. */
final class ForumPage {
  final String html;
  int links;
  int cellSum;

  ForumPage(Random random, Vocabulary words, int posts) {
    StringBuilder page =
        new StringBuilder("<!doctype html><title>" + words.nextWords(4) + "</title>");
    page.append("<nav><a href=/>" + words.nextWord() + "</a></nav><main>");
    for (int post = 0; post < posts; post++) {
      page.append(
          "<div class='post "
              + words.nextWord()
              + "' id=p"
              + post
              + "><h2>"
              + words.nextWords(5)
              + "</h2>");
      for (int block = 2 + random.nextInt(5); block > 0; block--) {
        appendBlock(page, random, words);
      }
      page.append("</div>\n");
    }
    html = page.append("</main>").toString();
  }

  private void appendBlock(StringBuilder page, Random random, Vocabulary words) {
    switch (random.nextInt(5)) {
      case 0:
        page.append("<ul>");
        for (int item = 2 + random.nextInt(5); item > 0; item--, links++) {
          page.append(
              "<li><a href='/topic/"
                  + words.nextWord()
                  + "' onclick='track()'>"
                  + words.nextWords(3)
                  + "</a>");
        }
        page.append("</ul>");
        break;
      case 1:
        page.append("<table>");
        for (int row = 2 + random.nextInt(5); row > 0; row--) {
          int value = random.nextInt(1_000);
          cellSum += value;
          page.append("<tr><td>" + words.nextWords(2) + "<td>" + value);
        }
        page.append("</table>");
        break;
      case 2:
        page.append(
            "<script>track('"
                + words.nextWord()
                + "')</script><!-- "
                + words.nextWords(3)
                + " -->");
        break;
      default:
        page.append(
            "<p style='margin: 0'>" + words.nextWords(25) + " &mdash; <b>" + words.nextWords(2));
        page.append(" <i>" + words.nextWord() + "</b> &amp; </i>" + words.nextWords(15));
    }
  }
}
