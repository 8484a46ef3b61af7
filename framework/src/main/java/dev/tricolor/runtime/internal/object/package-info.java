/** Types, shapes and the runtime's part of an object's header. */
package dev.tricolor.runtime.internal.object;
