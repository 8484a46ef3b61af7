/** What the collectors that never move an object share. */
package dev.tricolor.collectors.internal.sweeping;
