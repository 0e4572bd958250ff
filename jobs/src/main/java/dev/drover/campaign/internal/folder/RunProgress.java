package dev.drover.campaign.internal.folder;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * How far a campaign has come, in a hidden file that is there while it is unfinished.
 *
 * @param total the most replications that it takes
 * @param error why it has stopped, if it has said, and then with what exit code
 */
public record RunProgress(long stored, long total, String error, int exitCode) {
  private static final String NAME = ".progress.json";

  void writeTo(Location folder) {
    folder.child(NAME).write(out -> out.write(new ObjectMapper().writeValueAsString(this)));
  }

  static void clear(Location folder) {
    folder.child(NAME).delete();
  }

  /** Returns nothing if the file is absent or cannot be used, for the parts tell the same. */
  static Optional<RunProgress> in(Location folder) {
    try (InputStream in = folder.child(NAME).open()) {
      return Optional.ofNullable(
          new ObjectMapper()
              .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
              .readValue(in, RunProgress.class));
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }
}
