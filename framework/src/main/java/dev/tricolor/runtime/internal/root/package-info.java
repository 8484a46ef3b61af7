/** The tables of references that belong to no thread. */
package dev.tricolor.runtime.internal.root;
