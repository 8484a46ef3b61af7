/**
 * Runs an experiment's orders as Slurm job arrays. It submits them, waits for them by their ids,
 * and finds them again after the command was killed.
 */
package dev.tricolor.bench.internal.experiment.slurm;
