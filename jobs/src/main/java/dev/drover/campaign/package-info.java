/**
 * What it takes to write an experiment for {@code drover campaign}. Start at {@link
 * dev.drover.campaign.Experiment}, which is the only interface here that is yours to implement.
 */
package dev.drover.campaign;
