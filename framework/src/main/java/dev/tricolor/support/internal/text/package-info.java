/**
 * Text that people read and write: tables, prose, sizes, small files, and messages about mistakes.
 */
package dev.tricolor.support.internal.text;
