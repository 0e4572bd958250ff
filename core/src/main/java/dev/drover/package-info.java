/**
 * What every package shares: the {@link dev.drover.Workers} that independent tasks run on, and the
 * two failures that are no fault of an argument. Start with {@code select.Herding} to pick test
 * points, and {@code assess.Assessment} to judge a model by them.
 */
package dev.drover;
