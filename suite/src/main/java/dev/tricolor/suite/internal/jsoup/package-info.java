/** Parsing, querying and cleaning HTML with jsoup, and the pages that it reads. */
package dev.tricolor.suite.internal.jsoup;
