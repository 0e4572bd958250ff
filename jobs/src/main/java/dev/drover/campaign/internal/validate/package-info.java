/** The command {@code validate}: its loop, with every run kept in a folder. */
package dev.drover.campaign.internal.validate;
