/** The arena in which every shared word lives. The name of each access states its ordering. */
package dev.tricolor.memory;
