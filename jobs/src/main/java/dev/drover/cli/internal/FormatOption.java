package dev.drover.cli.internal;

import dev.drover.study.internal.Names;
import picocli.CommandLine.Option;

/** The option that chooses between output for people and output for programs. */
public final class FormatOption {
  private enum Format {
    TEXT,
    JSON
  }

  @Option(names = "--format", paramLabel = "NAME", description = "text (default) or json.")
  @OneOf(Format.class)
  String format = "text";

  public boolean isJson() {
    return Names.parse("--format", format, Format.values()) == Format.JSON;
  }
}
