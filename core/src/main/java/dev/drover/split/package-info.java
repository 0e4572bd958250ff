/**
 * Splits a data set into training rows and test rows that resemble the whole. Start at {@link
 * dev.drover.split.Splitter}. It takes points, or a {@link dev.drover.split.Feature} for each
 * column if there are categories or gaps.
 */
package dev.drover.split;
