/** Searching and indexing with Lucene, and a corpus that knows the answer to each query. */
package dev.tricolor.suite.internal.lucene;
