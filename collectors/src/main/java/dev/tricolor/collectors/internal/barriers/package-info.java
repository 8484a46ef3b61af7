/** The built-in barriers, by job. Each is one file that uses only the public API. */
package dev.tricolor.collectors.internal.barriers;
