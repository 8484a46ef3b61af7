/**
 * Runs a method's graph as it is. All code starts here, which links it and counts where it goes.
 * What turns out to be hot is translated.
 */
package dev.tricolor.guest.internal.interpret;
