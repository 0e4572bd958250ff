/** The figures of Pronzato and Müller (2012). */
package dev.drover.campaign.internal.papers.spacefilling;
