/** The replications of a campaign, their statistics, and the tables of both. */
package dev.drover.campaign.internal.results;
