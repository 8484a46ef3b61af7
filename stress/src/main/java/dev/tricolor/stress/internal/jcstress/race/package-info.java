/** The jcstress tests, one class for each race, and the list of them that the command runs. */
package dev.tricolor.stress.internal.jcstress.race;
