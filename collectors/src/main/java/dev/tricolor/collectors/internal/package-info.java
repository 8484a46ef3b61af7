/** The built-in collectors, in a package for each family, and the built-in barriers. */
package dev.tricolor.collectors.internal;
