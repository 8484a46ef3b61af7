/** How a guest's method comes to be implemented by one of the host's. */
package dev.tricolor.guest.internal.host;
