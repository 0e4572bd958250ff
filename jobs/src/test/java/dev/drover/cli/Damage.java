package dev.drover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.SplittableRandom;

/** Spoils files at random, as a slip of the hand, a wrong encoding or a broken copy might. */
final class Damage {
  private static final List<String> SCRAPS =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          " ",
          "\0",
          "\377\376",
          "\303",
          "-",
          ".",
          "e",
          "e999",
          "0",
          "NaN",
          "#",
          "=",
          "{",
          "}",
          "[",
          "]",
          "${",
          "${x}",
          "null",
          "..",
          "%s",
          "\\");

  private Damage() {}

  static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns the bytes after one to three insertions, cuts or repeats. */
  static byte[] of(byte[] sound, SplittableRandom random) {
    StringBuilder text = new StringBuilder(new String(sound, ISO_8859_1));
    for (int blows = random.nextInt(1, 4); blows > 0; blows--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(1, 30));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(from);
        case 1 -> text.delete(from, to);
        case 2 -> text.insert(to, text.substring(from, to));
        case 3, 4 -> text.replace(from, from + 1, pick(SCRAPS, random));
        default -> text.insert(from, pick(SCRAPS, random));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
