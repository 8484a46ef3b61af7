/** Two to eight copied generations, with cards, an entry table or exit tables. */
package dev.tricolor.collectors.internal.ranked.generational;
