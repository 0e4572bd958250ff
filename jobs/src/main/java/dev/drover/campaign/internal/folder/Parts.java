package dev.drover.campaign.internal.folder;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * The folder {@code parts/}. A part gets its unique name by an atomic rename and never changes, so
 * a run that dies at any moment leaves only whole parts behind.
 */
record Parts(Location folder) {
  static final String NAME = "parts";
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  static Parts in(Location results) {
    return new Parts(results.child(NAME));
  }

  /** Reads each part, or else reports its file as damaged. */
  void read(Consumer<Part> reader, Consumer<Location> damaged) {
    for (Location file : folder.children()) {
      if (file.name().startsWith("part-") && file.name().endsWith(".json")) {
        read(file).filter(Part::isWhole).ifPresentOrElse(reader, () -> damaged.accept(file));
      }
    }
  }

  private static Optional<Part> read(Location file) {
    try (InputStream in = file.open()) {
      return Optional.ofNullable(MAPPER.readValue(in, Part.class));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }

  void store(Part part) {
    folder
        .child("part-" + UUID.randomUUID() + ".json")
        .write(out -> out.write(MAPPER.writeValueAsString(part)));
  }
}
