/**
 * Reads the JSON files that the tools store, and says what is wrong with a damaged one. No heap
 * uses it, so a module that does brings Jackson itself.
 */
package dev.tricolor.support.internal.json;
