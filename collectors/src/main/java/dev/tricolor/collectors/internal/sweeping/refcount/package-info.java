/** Reference counting, with trial deletion for cycles. */
package dev.tricolor.collectors.internal.sweeping.refcount;
