/**
 * Drover in your own Spark application: splitting, assessing and selecting on DataFrames, stages
 * for MLlib, and candidates and workers that put the core's methods on executors with the same
 * results.
 *
 * <p>The name of a column is taken literally, dots included, and in any letter case if there is no
 * exact match. A column that is absent or has an unsuitable type is refused before the rows are
 * read. No stage overwrites a column. The application may use Kryo.
 */
package dev.drover.spark;
