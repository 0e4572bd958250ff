package dev.drover.campaign.internal.plan;

import java.util.Map;

/**
 * An experiment with keys whose defaults do not give the results that it gave before it had them.
 */
public interface Revised {
  /** Returns, for each such key, the value that does. A folder from then goes on with that. */
  Map<String, String> formerValues();
}
