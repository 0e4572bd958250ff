package dev.drover.report.internal;

import java.util.regex.Pattern;

/** Keeps text from acting as anything but text, in markup or on a terminal. */
public final class Text {
  private static final String REPLACEMENT = "\uFFFD";
  private static final Pattern BREAK = Pattern.compile("\\R|\\t");

  /** Controls other than white space, direction overrides, and whatever else XML forbids. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069\\uFFFE\\uFFFF&&[^\\t\\n\\r]]");

  private Text() {}

  /** Returns the text as one line, with no control characters. */
  public static String line(String text) {
    return printable(BREAK.matcher(text).replaceAll(" "));
  }

  /** Escapes the text for HTML or XML, as content or as an attribute in double quotes. */
  public static String markup(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(REPLACEMENT);
  }
}
