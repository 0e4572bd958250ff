/** What a configuration asks for: its keys, the grid of cells, and the campaigns of a suite. */
package dev.drover.campaign.internal.plan;
