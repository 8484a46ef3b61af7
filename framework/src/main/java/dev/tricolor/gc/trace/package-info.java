/** Finding what is live: parallel marking and copying, with weak references and finalizers. */
package dev.tricolor.gc.trace;
