/** The memory models under which a barrier or a collector can be checked. */
package dev.tricolor.stress.model;
