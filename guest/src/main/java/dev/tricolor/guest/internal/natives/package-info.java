/** The JDK's native methods, and the few others that the runtime replaces, for a guest. */
package dev.tricolor.guest.internal.natives;
