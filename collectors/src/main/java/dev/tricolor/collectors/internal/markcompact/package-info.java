/** Four ways to compact one space in a pause. */
package dev.tricolor.collectors.internal.markcompact;
