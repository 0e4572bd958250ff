/**
 * How good a design is. Start at {@link dev.drover.criteria.Scorer}, which evaluates each {@link
 * dev.drover.criteria.Criterion}: distances, discrepancies, entropies, and the variances and the
 * information of a kriging model. Each result is a {@link dev.drover.criteria.Score}, which says
 * how far it can be trusted. To search for the design that is best under a criterion, see {@code
 * dev.drover.optimize}.
 */
package dev.drover.criteria;
