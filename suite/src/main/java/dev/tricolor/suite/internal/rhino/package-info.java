/** JavaScript programs in Rhino's interpreter, and their inputs. */
package dev.tricolor.suite.internal.rhino;
