/** What the host's compiler needs to inline the fast paths and the barriers. */
package dev.tricolor.runtime.internal.jit;
