/** Settings: how a collector, a barrier or a workload declares them, and reads what a user gave. */
package dev.tricolor.config;
