/** What passes between a search and the instrumented copy of a heap that it searches. */
package dev.tricolor.stress.internal.explorer.trial;
