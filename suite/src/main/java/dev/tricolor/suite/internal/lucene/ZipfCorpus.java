package dev.tricolor.suite.internal.lucene;

import dev.tricolor.suite.internal.Vocabulary;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;

/** Generated documents, which answer a query by a plain scan. */
final class ZipfCorpus {
  final Vocabulary words;
  private final int[][] ranks;

  ZipfCorpus(Random random, int documents, int vocabulary) {
    words = new Vocabulary(random, vocabulary);
    ranks = new int[documents][];
    for (int id = 0; id < documents; id++) {
      ranks[id] = new int[20 + random.nextInt(120)];
      Arrays.setAll(ranks[id], position -> words.nextRank());
    }
  }

  int size() {
    return ranks.length;
  }

  int[] ranks(int id) {
    return ranks[id];
  }

  String text(int id) {
    StringJoiner text = new StringJoiner(" ");
    for (int rank : ranks[id]) {
      text.add(words.word(rank));
    }
    return text.toString();
  }

  static Document document(int id, String text) {
    Document document = new Document();
    document.add(new StringField("id", Integer.toString(id), Field.Store.YES));
    document.add(new TextField("body", text, Field.Store.YES));
    document.add(new NumericDocValuesField("length", text.length()));
    return document;
  }

  /** For each word, by rank, the documents that hold it. */
  BitSet[] postings(int vocabulary) {
    BitSet[] postings = new BitSet[vocabulary];
    Arrays.setAll(postings, rank -> new BitSet());
    for (int id = 0; id < ranks.length; id++) {
      for (int rank : ranks[id]) {
        postings[rank].set(id);
      }
    }
    return postings;
  }

  /** Those of the candidates in which one word directly follows another. */
  BitSet withPhrase(BitSet candidates, int first, int second) {
    BitSet found = new BitSet();
    for (int id = candidates.nextSetBit(0); id >= 0; id = candidates.nextSetBit(id + 1)) {
      for (int position = 1; position < ranks[id].length; position++) {
        if (ranks[id][position - 1] == first && ranks[id][position] == second) {
          found.set(id);
        }
      }
    }
    return found;
  }
}
