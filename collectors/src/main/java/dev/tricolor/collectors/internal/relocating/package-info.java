/** Marking and evacuating regions beside the mutators, for Shenandoah and ZGC. */
package dev.tricolor.collectors.internal.relocating;
