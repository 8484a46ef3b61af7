/** What a benchmark program implements, and the stage of threads on which it runs. */
package dev.tricolor.workload;
