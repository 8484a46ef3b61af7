/** The types of objects, the strengths of references, and access to slots without a barrier. */
package dev.tricolor.object;
