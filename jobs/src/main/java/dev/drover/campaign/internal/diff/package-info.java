/** Whether two finished runs differ beyond Monte Carlo error. */
package dev.drover.campaign.internal.diff;
