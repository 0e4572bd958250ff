/** The figures of Pronzato and Zhigljavsky (2020). */
package dev.drover.campaign.internal.papers.quadrature;
