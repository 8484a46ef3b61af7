/** The verifier, which checks a heap with a search of its own. */
package dev.tricolor.runtime.internal.verify;
