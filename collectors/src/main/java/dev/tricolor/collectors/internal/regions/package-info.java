/** What the collectors of regions share: allocation, and the choice of a collection set. */
package dev.tricolor.collectors.internal.regions;
