package dev.drover.cli.internal;

import dev.drover.spark.internal.Deployment;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of one command, checked before any work so that no output destroys another file. */
public final class CommandFiles {
  /** The message for a closed pipe or a full disk. */
  public static final String UNWRITTEN = "the result could not be written to standard output";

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

  /** Returns the files that have been noted so far, by their options. */
  public Map<String, Location> byOption() {
    Map<String, Location> files = new LinkedHashMap<>();
    uses.forEach(use -> files.put(use.option, use.location));
    return files;
  }

  /** Checks an output, if it was given. */
  public CommandFiles writing(String option, @Nullable Location location) {
    if (location == null) {
      return this;
    }
    Deployment.requireLasting(option, location);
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
      content.writeTo(new Checked(standardOutput));
    } catch (IOException e) {
      throw new UncheckedIOException(UNWRITTEN, e);
    }
  }

  /** Fails once the reader of a pipe has gone, which a {@link PrintWriter} keeps to itself. */
  private static final class Checked extends Writer {
    private static final int CHECK_INTERVAL = 1 << 16;

    private final PrintWriter out;
    private long unchecked;

    Checked(PrintWriter out) {
      this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) {
      out.write(text, offset, length);
      unchecked += length;
      // Asking flushes.
      if (unchecked >= CHECK_INTERVAL) {
        flush();
      }
    }

    @Override
    public void flush() {
      unchecked = 0;
      if (out.checkError()) {
        throw new UncheckedIOException(UNWRITTEN, new IOException(UNWRITTEN));
      }
    }

    @Override
    public void close() {
      flush();
    }
  }
}
