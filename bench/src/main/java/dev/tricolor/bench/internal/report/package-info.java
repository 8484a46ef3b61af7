/** Turns stored runs and experiments into HTML, Markdown, SVG and CSV. */
package dev.tricolor.bench.internal.report;
