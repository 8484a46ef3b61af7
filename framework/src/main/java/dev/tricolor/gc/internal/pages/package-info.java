/** The heap as a pool of pages, on which several spaces are built. */
package dev.tricolor.gc.internal.pages;
