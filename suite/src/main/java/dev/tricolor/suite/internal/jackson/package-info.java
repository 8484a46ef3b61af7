/** Data binding with Jackson, and the objects that it binds. */
package dev.tricolor.suite.internal.jackson;
