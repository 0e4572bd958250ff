/**
 * Runs campaigns; start at {@link dev.drover.campaign.internal.Session}. Of the packages below,
 * each uses only those on its left: {@code plan < results < page < folder < diff}. Drover's own
 * experiments are in {@code comparison} and {@code papers}.
 */
package dev.drover.campaign.internal;
