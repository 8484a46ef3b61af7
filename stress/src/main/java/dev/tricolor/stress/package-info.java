/** What a test calls to have a barrier or a collector checked. */
package dev.tricolor.stress;
