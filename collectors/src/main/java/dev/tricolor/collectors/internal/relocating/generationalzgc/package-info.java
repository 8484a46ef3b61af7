/** ZGC with two generations, whose cycles run at once (JEP 439). */
@NullMarked
package dev.tricolor.collectors.internal.relocating.generationalzgc;

import org.jspecify.annotations.NullMarked;
