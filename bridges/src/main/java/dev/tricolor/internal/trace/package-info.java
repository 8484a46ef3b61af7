/** Deprecated bridges to {@link dev.tricolor.gc}, for collectors that follow the first manual. */
package dev.tricolor.internal.trace;
