/**
 * Drover in your own Spark application: splitting, assessing and selecting on DataFrames, stages
 * for MLlib, and candidates and workers that put the core's methods on executors with the same
 * results.
 */
package dev.drover.spark;
