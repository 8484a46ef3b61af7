/** {@code check --mutate}: changes one step of a barrier at a time, and checks each mutant. */
package dev.tricolor.stress.internal.explorer.mutation;
