/** Measures how near a moving collector leaves objects to those that they refer to. */
package dev.tricolor.collectors.internal.locality;
