/** Known faults with their fixed twins, which show that the search finds what it should. */
package dev.tricolor.stress.internal.explorer.zoo;
