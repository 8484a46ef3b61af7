/** The collector {@code immix}, which is little more than an {@code ImmixSpace}. */
package dev.tricolor.collectors.internal.immix;
