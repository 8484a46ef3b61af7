/** Puts a guest together, boots the JDK in it, and runs a program to its end. */
package dev.tricolor.guest.internal.launch;
