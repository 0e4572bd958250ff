/**
 * Nested designs. {@link dev.drover.select.Herding} applies a {@link dev.drover.select.Rule} to
 * some {@link dev.drover.select.Candidates}, one pick after another, so that any start of its
 * {@link dev.drover.select.Selection} is a good design too.
 */
package dev.drover.select;
