/**
 * The figures of Gauthier and Pronzato (2017), and the relaxation of Pronzato and Zhigljavsky
 * (2020).
 */
package dev.drover.campaign.internal.papers.relaxation;
