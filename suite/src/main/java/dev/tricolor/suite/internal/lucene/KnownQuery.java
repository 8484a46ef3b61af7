package dev.tricolor.suite.internal.lucene;

import dev.tricolor.suite.internal.Answers;
import java.io.IOException;
import java.util.BitSet;
import java.util.Random;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;

/** A query, and the documents that the generator knows to match it. */
final class KnownQuery {
  private final Query query;
  private final BitSet matches = new BitSet();

  KnownQuery(ZipfCorpus corpus, BitSet[] postings, Random random) {
    int[] source = corpus.ranks(random.nextInt(corpus.size()));
    int at = random.nextInt(source.length - 2);
    String first = corpus.words.word(source[at]);
    String second = corpus.words.word(source[at + 1]);
    matches.or(postings[source[at]]);
    switch (random.nextInt(5)) {
      case 0:
        query = term(first);
        break;
      case 1:
        query =
            new BooleanQuery.Builder()
                .add(term(first), Occur.MUST)
                .add(term(second), Occur.MUST)
                .build();
        matches.and(postings[source[at + 1]]);
        break;
      case 2:
        query =
            new BooleanQuery.Builder()
                .add(term(first), Occur.SHOULD)
                .add(term(second), Occur.SHOULD)
                .add(term(corpus.words.word(source[at + 2])), Occur.MUST_NOT)
                .build();
        matches.or(postings[source[at + 1]]);
        matches.andNot(postings[source[at + 2]]);
        break;
      case 3:
        query = new PhraseQuery("body", first, second);
        matches.and(postings[source[at + 1]]);
        matches.and(corpus.withPhrase(matches, source[at], source[at + 1]));
        break;
      default:
        String prefix = first.substring(0, 3);
        query = new PrefixQuery(new Term("body", prefix));
        for (int rank = 0; rank < postings.length; rank++) {
          if (corpus.words.word(rank).startsWith(prefix)) {
            matches.or(postings[rank]);
          }
        }
    }
  }

  private static Query term(String word) {
    return new TermQuery(new Term("body", word));
  }

  /** Counts the hits, and fetches the ten best. */
  long search(IndexSearcher searcher) throws IOException {
    TopDocs top = searcher.search(query, new TopScoreDocCollectorManager(10, Integer.MAX_VALUE));
    long digest = top.totalHits.value;
    if (digest != matches.cardinality()) {
      throw new IllegalStateException(
          query + " has " + digest + " hits, not " + matches.cardinality());
    }
    StoredFields stored = searcher.storedFields();
    for (ScoreDoc hit : top.scoreDocs) {
      int id = Integer.parseInt(stored.document(hit.doc).get("id"));
      if (!matches.get(id)) {
        throw new IllegalStateException(query + " found document " + id + ", which does not match");
      }
      digest = Answers.digest(digest, id);
    }
    return digest;
  }
}
