/** The figures of Fekhari et al. (2022). */
package dev.drover.campaign.internal.papers.predictivity;
