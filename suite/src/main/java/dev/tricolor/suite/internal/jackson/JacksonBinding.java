package dev.tricolor.suite.internal.jackson;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Application;
import dev.tricolor.suite.internal.Scale;
import dev.tricolor.suite.internal.Vocabulary;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/** Writes pages of accounts as JSON and binds them again, at times by way of a tree. */
public final class JacksonBinding implements Application {
  private final ObjectMapper mapper = new ObjectMapper();
  private final ShopAccount[][] pages;
  private final int requests;

  public JacksonBinding(Scale scale) {
    Random random = new Random(scale.seed());
    Vocabulary words = new Vocabulary(random, 2_000);
    pages = new ShopAccount[scale.pick(6, 100)][scale.pick(10, 40)];
    for (ShopAccount[] page : pages) {
      Arrays.setAll(page, i -> ShopAccount.generate(random, words));
    }
    requests = scale.pick(12, 500);
  }

  @Override
  public int requests() {
    return requests;
  }

  @Override
  public long serve(int worker, int request) throws IOException {
    ShopAccount[] page = pages[request % pages.length];
    byte[] json = mapper.writeValueAsBytes(page);
    ShopAccount[] copy =
        request % 7 < 2
            ? mapper.treeToValue(mapper.readTree(json), ShopAccount[].class)
            : mapper.readValue(json, ShopAccount[].class);
    Answers.requireEqual("accounts read", page.length, copy.length);
    long digest = json.length;
    for (int i = 0; i < page.length; i++) {
      Answers.require(page[i].sameAs(copy[i]), "an account changed on its way through JSON");
      digest = Answers.digest(digest, copy[i].id);
    }
    return digest;
  }
}
