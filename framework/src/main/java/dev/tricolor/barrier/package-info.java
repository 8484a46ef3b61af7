/** What a barrier is written against: the hooks that it implements, and the parts that it takes. */
package dev.tricolor.barrier;
