/** Garbage-First: regions that are evacuated in pauses, chosen by a concurrent marking. */
package dev.tricolor.collectors.internal.g1;
