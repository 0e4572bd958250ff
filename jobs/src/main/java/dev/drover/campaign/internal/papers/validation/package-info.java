/**
 * The figures of Pronzato and Rendas (2021), but for Figure 8, which is in {@link
 * dev.drover.campaign.internal.figure8}.
 */
package dev.drover.campaign.internal.papers.validation;
