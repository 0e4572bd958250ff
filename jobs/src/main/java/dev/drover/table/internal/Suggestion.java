package dev.drover.table.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what the user probably meant by a name that is not known. */
public final class Suggestion {
  /** Shorter names, such as y, start too many words. */
  private static final int SHORTEST_STEM = 3;

  private Suggestion() {}

  /**
   * The known name that is the fewest edits away, letter case apart; the first of them on a tie. A
   * wild guess is worse than none, so only about a third of the letters may differ. Failing that,
   * it is the first name that starts with the typed one, or with which the typed one starts.
   */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    LevenshteinDistance distance = new LevenshteinDistance((wanted.length() + 2) / 3);
    String nearest = null;
    int fewest = Integer.MAX_VALUE;
    for (String name : known) {
      int edits = distance.apply(wanted, name.toLowerCase(Locale.ROOT));
      boolean close = edits >= 0 && edits < Math.max(wanted.length(), name.length());
      if (close && edits < fewest) {
        nearest = name;
        fewest = edits;
      }
    }
    return Optional.ofNullable(nearest)
        .or(() -> known.stream().filter(name -> sharesStart(wanted, name)).findFirst());
  }

  private static boolean sharesStart(String wanted, String known) {
    String name = known.toLowerCase(Locale.ROOT);
    return (!wanted.isEmpty() && name.startsWith(wanted))
        || (name.length() >= SHORTEST_STEM && wanted.startsWith(name));
  }

  /** The words that follow the name of an option or a key whose value is none of its choices. */
  public static String mustBeOneOf(String typed, Collection<String> known) {
    return "must be one of %s, not \"%s\".%s"
        .formatted(String.join(", ", known), typed, hint(typed, known));
  }

  /** A sentence to append to a message, with its leading space, or the empty string. */
  public static String hint(String typed, Collection<String> known) {
    return nearest(typed, known).map(name -> " Did you mean \"" + name + "\"?").orElse("");
  }
}
