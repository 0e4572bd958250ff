/**
 * Estimates a model's integrated squared error (ISE) and Q². Start at {@link
 * dev.drover.assess.Assessment}, which takes the {@link dev.drover.assess.Residuals} of the
 * training and test runs and gives estimates with an interval. A {@link dev.drover.assess.Ranking}
 * compares models, and {@link dev.drover.assess.LeaveOneOut} needs no test runs.
 */
package dev.drover.assess;
