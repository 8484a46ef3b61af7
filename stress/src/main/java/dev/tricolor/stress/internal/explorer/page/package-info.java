/** {@code check --report}: draws a story step by step, in one HTML file. */
package dev.tricolor.stress.internal.explorer.page;
