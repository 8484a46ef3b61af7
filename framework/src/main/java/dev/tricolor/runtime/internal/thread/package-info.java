/** Real threads, and the states through which a pause stops them. */
package dev.tricolor.runtime.internal.thread;
