/** Barriers that let objects move under the mutators. */
package dev.tricolor.collectors.internal.barriers.moving;
