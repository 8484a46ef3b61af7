/** Two to eight copied generations, with cards or entry tables. */
package dev.tricolor.collectors.internal.ranked.generational;
