package dev.tricolor.suite.internal.lucene;

import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Application;
import dev.tricolor.suite.internal.Scale;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Mixed queries on one shared index. Every so often a request builds a small index of its own. */
public final class LuceneSearch implements Application {
  private static final int INDEXING_PERIOD = 50;

  // Lucene logs which features of the JDK it uses. A logger keeps its level only while it is held.
  private static final Logger LOG = Logger.getLogger("org.apache.lucene");

  private final Analyzer analyzer;
  private final IndexSearcher searcher;
  private final KnownQuery[] queries;
  private final String[][] batches;
  private final long[] batchWords;

  public LuceneSearch(Scale scale) throws IOException {
    LOG.setLevel(Level.OFF);
    analyzer = new StandardAnalyzer();
    Random random = new Random(scale.seed());
    int vocabulary = scale.pick(1_000, 20_000);
    ZipfCorpus corpus = new ZipfCorpus(random, scale.pick(300, 20_000), vocabulary);
    String[] texts = new String[corpus.size()];
    Arrays.setAll(texts, corpus::text);
    searcher = new IndexSearcher(DirectoryReader.open(index(texts, analyzer)));
    // Every iteration repeats the queries, so a cache would answer the later ones.
    searcher.setQueryCache(null);

    batches = new String[scale.pick(1, 16)][scale.pick(20, 150)];
    batchWords = new long[batches.length];
    for (int batch = 0; batch < batches.length; batch++) {
      for (int i = 0; i < batches[batch].length; i++) {
        int id = random.nextInt(texts.length);
        batches[batch][i] = texts[id];
        batchWords[batch] += corpus.ranks(id).length;
      }
    }
    BitSet[] postings = corpus.postings(vocabulary);
    queries = new KnownQuery[batches.length * (INDEXING_PERIOD - 1)];
    Arrays.setAll(queries, i -> new KnownQuery(corpus, postings, random));
  }

  private static Directory index(String[] texts, Analyzer analyzer) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    // The default scheduler would merge in threads of its own.
    IndexWriterConfig config =
        new IndexWriterConfig(analyzer).setMergeScheduler(new SerialMergeScheduler());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int id = 0; id < texts.length; id++) {
        writer.addDocument(ZipfCorpus.document(id, texts[id]));
      }
    }
    return directory;
  }

  @Override
  public int requests() {
    return batches.length * INDEXING_PERIOD;
  }

  @Override
  public long serve(int worker, int request) throws IOException {
    int batch = request / INDEXING_PERIOD;
    // The place in the period moves, so that the workers share the indexing.
    int indexing = batch * INDEXING_PERIOD + batch % INDEXING_PERIOD;
    if (request != indexing) {
      return queries[request - batch - (request > indexing ? 1 : 0)].search(searcher);
    }
    try (Directory directory = index(batches[batch], analyzer);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Answers.requireEqual("documents indexed", batches[batch].length, reader.numDocs());
      Answers.requireEqual("words indexed", batchWords[batch], reader.getSumTotalTermFreq("body"));
      return Answers.digest(request, reader.getSumDocFreq("body"));
    }
  }
}
