package dev.tricolor.runtime.internal.world;

import dev.tricolor.gc.Bitmap;
import java.util.function.LongConsumer;

/**
 * The parts of a precleaning collector, as it registers them for a tool that races them one card at
 * a time. They may be run only while its cycle is at a precleaning step.
 *
 * @param visit does to the card of an old slot what a pass would do on reaching it
 * @param remark in a pause, marks all that the real remark would, and leaves the cycle where it is
 * @param marks a bit for each word of a marked old object
 */
public record Precleaning(LongConsumer visit, Runnable remark, Bitmap marks) {}
