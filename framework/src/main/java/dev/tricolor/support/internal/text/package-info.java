/** Sizes, suggestions, tables and files of text, for messages and for the tools. */
package dev.tricolor.support.internal.text;
