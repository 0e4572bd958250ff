package dev.drover.campaign.internal.folder;

import org.jspecify.annotations.Nullable;

/** A campaign that cannot go on now, through no fault in its input. What it stored is safe. */
public final class CampaignException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CampaignException(String message) {
    super(message);
  }

  public CampaignException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
