/** Shenandoah: forwarding in headers, and a pass that updates references. */
package dev.tricolor.collectors.internal.relocating.shenandoah;
