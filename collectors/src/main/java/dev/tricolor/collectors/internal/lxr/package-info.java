/** LXR: reference counts on Immix's blocks and lines, with a concurrent trace behind them. */
@NullMarked
package dev.tricolor.collectors.internal.lxr;

import org.jspecify.annotations.NullMarked;
