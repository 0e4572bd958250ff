package dev.drover.campaign.internal.folder;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * The folder {@code parts/}. A part gets its unique name by an atomic rename and never changes, so
 * a run that dies at any moment leaves only whole parts behind.
 */
public record Parts(Location folder) {
  static final String NAME = "parts";
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

  public static Parts in(Location results) {
    return new Parts(results.child(NAME));
  }

  /** Returns the files of the parts, in the order of their names. */
  public List<Location> files() {
    return folder.children().stream()
        .filter(file -> file.name().startsWith("part-") && file.name().endsWith(".json"))
        .toList();
  }

  /** Returns nothing for a part that is damaged. */
  public static Optional<Part> read(Location file) {
    try (InputStream in = file.open()) {
      return Optional.ofNullable(MAPPER.readValue(in, Part.class)).filter(Part::isWhole);
    } catch (JsonProcessingException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }

  /** Stores a part, and returns its file. */
  public Location store(Part part) {
    Location file = folder.child("part-" + UUID.randomUUID() + ".json");
    file.write(out -> MAPPER.writeValue(out, part));
    return file;
  }
}
