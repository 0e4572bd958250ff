package dev.drover.select.internal.block;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A block's cache of the scans that it has seen: one set of sums for the settled terms, and one
 * that goes on through the guessed steps and takes over if they all stand.
 *
 * <p>A scan that is ahead brings the sums up to date. One that is behind, as a straggling task's
 * may be, starts them again, and so does any scan after one that broke off.
 *
 * @param <T> a sum for each row
 */
final class RunningSums<T> {
  private static final int INVALID = Integer.MAX_VALUE;

  private final Supplier<T> zeros;
  private @Nullable T settled;
  private @Nullable T guessed;
  private int settledTerms = INVALID;
  private int guessedTerms = INVALID;
  private int guessedRound;

  /** The sums that a scan starts from, and the number of terms that they hold. */
  record Start<T>(T sums, int terms) {}

  RunningSums(Supplier<T> zeros) {
    this.zeros = zeros;
  }

  /** Takes sums that already hold some terms. */
  void set(T sums, int terms) {
    settled = sums;
    settledTerms = terms;
  }

  /** Returns whether the guessed sums are those of the round just before a scan. */
  boolean holdsGuessesBefore(Scan scan) {
    return guessedTerms != INVALID && guessedRound == scan.round() - 1;
  }

  /** Returns the sums of the terms that were certain in the last scan. */
  T settled() {
    return Objects.requireNonNull(settled);
  }

  /** Returns the number of terms that were certain in the last scan. */
  int settledTerms() {
    return settledTerms;
  }

  /**
   * Goes on from the guessed sums. The caller takes out whatever they hold beyond so many terms.
   */
  void adoptGuesses(int terms) {
    T older = settled;
    settled = guessed;
    settledTerms = terms;
    guessed = older;
    guessedTerms = INVALID;
  }

  /** Returns the sums nearest to the scan's first step that are not past it, to be updated. */
  Start<T> begin(Scan scan) {
    if (scan.guessesStood() && holdsGuessesBefore(scan)) {
      adoptGuesses(guessedTerms);
    }
    if (settled == null || settledTerms > scan.scoring().settledTerms()) {
      settled = zeros.get();
      settledTerms = 0;
    }
    Start<T> start = new Start<>(settled, settledTerms);
    settledTerms = INVALID;
    guessedTerms = INVALID;
    return start;
  }

  /** Returns room for the sums of the last step, which only a scan of several steps needs. */
  T spare() {
    if (guessed == null) {
      guessed = zeros.get();
    }
    return guessed;
  }

  /** Notes that the scan has been through every row. */
  void end(Scan scan) {
    settledTerms = scan.scoring().settledTerms();
    guessedTerms = scan.steps() > 1 ? scan.scoring().guessedTerms() : INVALID;
    guessedRound = scan.round();
  }
}
