/** The report of a campaign, from what its experiment asks to be shown. */
package dev.drover.campaign.internal.page;
