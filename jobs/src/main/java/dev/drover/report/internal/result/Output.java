package dev.drover.report.internal.result;

import dev.drover.report.internal.Json;
import java.io.Writer;

/** A job's result, for people and for programs. */
public interface Output {
  String toText();

  Json toJson();

  /**
   * A result that is a design. Its text is a sentence, without its end, that says what was done.
   */
  interface OfPoints extends Output {
    void writePoints(Writer out);
  }
}
