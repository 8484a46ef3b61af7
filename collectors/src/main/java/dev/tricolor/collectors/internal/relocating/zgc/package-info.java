/** ZGC: coloured pointers, and forwarding tables off to the side. */
package dev.tricolor.collectors.internal.relocating.zgc;
