package dev.drover.cli.internal;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of one command, checked before any work so that no output destroys another file. */
public final class CommandFiles {
  private static final Pattern OTHER_FORMAT = Pattern.compile("(?i)\\.(parquet|gz|xlsx?)$");

  private record Use(String option, Location location) {}

  private final List<Use> uses = new ArrayList<>();

  /** Notes an input, if it was given. Inputs come before outputs. */
  public CommandFiles reading(String option, @Nullable Location location) {
    if (location != null) {
      uses.add(new Use(option, location));
    }
    return this;
  }

  /** Checks an output, if it was given. */
  public CommandFiles writing(String option, @Nullable Location location) {
    if (location == null) {
      return this;
    }
    if (OTHER_FORMAT.matcher(location.name()).find()) {
      throw new InputException(
          "%s %s: the file would be plain text, so give it a name that says so"
              .formatted(option, location));
    }
    for (Use use : uses) {
      if (location.sameAs(use.location) && !location.isStream()) {
        throw new InputException(
            "%s %s would overwrite the file of %s".formatted(option, location, use.option));
      }
      if (location.exists() && use.location.children().stream().anyMatch(location::sameAs)) {
        throw new InputException(
            "%s %s would overwrite a file in the folder of %s"
                .formatted(option, location, use.option));
      }
      if (location.wouldJoin(use.location)) {
        throw new InputException(
            "%s %s would become a part of the table of %s, which is that whole folder"
                .formatted(option, location, use.option));
      }
    }
    location.checkWritable();
    return reading(option, location);
  }

  /** Writes to a file, or to standard output if there is none. */
  public static void write(
      @Nullable Location file, PrintWriter standardOutput, Location.Content content) {
    if (file != null) {
      file.write(content);
      return;
    }
    try {
      content.writeTo(standardOutput);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output", e);
    }
  }
}
