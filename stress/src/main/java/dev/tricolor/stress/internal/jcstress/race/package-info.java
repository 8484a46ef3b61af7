/** The stress tests: two real threads that race on real barriers and collector code. */
package dev.tricolor.stress.internal.jcstress.race;
