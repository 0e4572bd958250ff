/** The stored format: a folder, its lock, its manifest and its parts. */
package dev.drover.campaign.internal.folder;
