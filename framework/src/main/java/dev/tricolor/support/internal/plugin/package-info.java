/** Loads and compiles what users plug in, and says whose code failed. */
package dev.tricolor.support.internal.plugin;
