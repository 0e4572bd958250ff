/**
 * What it takes to write an experiment for {@code drover campaign}. Start at {@link
 * dev.drover.campaign.Experiment}, the one type here that you implement.
 */
package dev.drover.campaign;
