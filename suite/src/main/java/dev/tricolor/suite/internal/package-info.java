/** What every program of the suite implements, the harness that runs one, and what they share. */
package dev.tricolor.suite.internal;
