/** What a report shows, in no format yet: sections, figures, axes and points. */
package dev.tricolor.bench.internal.report.page;
