package dev.drover.select.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.CoarseLoop;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Follows a block's scores in single precision, with a bound on their error, to tell the few rows
 * that could win a step from the many that cannot.
 *
 * <p>If every coarse score is within e of the true one, the winner's is at most 2 e above the
 * lowest. So the picks stay exactly those of double precision. It serves the default kernel, the
 * product Matérn 3/2, under the rules that keep a {@link Journal}.
 */
final class Screen {
  private static final double UNIT_ROUNDOFF = 0x1p-24;

  private static final int FEWEST_ROWS = 1 << 13;

  /** Scores move slowly, so the shortlist need not see every step. */
  private static final int SHORTLIST_STRIDE = 3;

  /** Scoring the contenders exactly may cost as much as so many passes over the block. */
  private static final int MOST_PASSES = 4;

  /** Work below this many kernel values is not worth giving up for. */
  private static final int NEGLIGIBLE_WORK = 1 << 20;

  private final Tiles sites;
  private final int potentialColumn;
  private final double[] origins;
  private final double[] rates;
  private final double kernelError;
  private final CoarseLoop loop;
  private final RunningSums<Scores> sums;

  /** The coordinates from their origins, times their rates, and then the potential. */
  private final float[][] tiles;

  /** The largest magnitude that a score has had. */
  private float largest;

  /** The changes of the last scan that were only guessed. */
  private List<Change> guesses = List.of();

  private double openingBar = Double.POSITIVE_INFINITY;

  /** The rows, in ascending order, among which every step's winner is. */
  record Result(int[] contenders, List<Shortlist> shortlists) {}

  /** Σ wᵢ K(x, zᵢ) − mass · P(x) at each row, which unlike the sum alone stays small. */
  private static final class Scores {
    final float[][] strips;
    double mass;
    double error;

    Scores(int tileCount) {
      strips = new float[tileCount][STRIP];
    }
  }

  private Screen(Objective.Plain objective, Tiles sites, CoarseLoop loop) {
    int dimension = objective.distribution().dimension();
    StationaryKernel kernel = StationaryKernel.of(objective.given(), dimension);
    this.sites = sites;
    this.potentialColumn = objective.potentialColumn();
    this.loop = loop;
    this.sums = new RunningSums<>(() -> new Scores(sites.tileCount()));
    this.origins = new double[dimension];
    this.rates = new double[dimension];
    double reach = 0;
    for (int j = 0; j < dimension; j++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      double[] negated = new double[STRIP];
      for (int t = 0; t < sites.tileCount(); t++) {
        double[] strip = sites.tile(t)[j];
        Loops.get().linear(-1, strip, 0, strip, sites.count(t), negated);
        low = Math.min(low, Loops.get().least(strip, sites.count(t)));
        high = Math.max(high, -Loops.get().least(negated, sites.count(t)));
      }
      origins[j] = low / 2 + high / 2;
      rates[j] = kernel.rate(j);
      reach += (high - origins[j]) * rates[j];
    }
    // Rounding the coordinates of both points, and then the loop's own error.
    this.kernelError = UNIT_ROUNDOFF * (reach + dimension * (dimension + 6) + 16);
    this.tiles = new float[sites.tileCount()][(dimension + 1) * STRIP];
    for (int t = 0; t < tiles.length; t++) {
      for (int j = 0; j <= dimension; j++) {
        narrow(t, j);
      }
    }
  }

  /**
   * Fills one column of a tile. Spare lanes repeat the tile's last row, so they change no extreme.
   */
  private void narrow(int tile, int column) {
    boolean coordinate = column < rates.length;
    double[] from = sites.tile(tile)[coordinate ? column : potentialColumn];
    double origin = coordinate ? origins[column] : 0;
    double rate = coordinate ? rates[column] : 1;
    int last = sites.count(tile) - 1;
    for (int first = 0; first < STRIP; first += CoarseLoop.GROUP) {
      int at = CoarseLoop.index(first, column, rates.length);
      for (int i = 0; i < CoarseLoop.GROUP; i++) {
        tiles[tile][at + i] = (float) ((from[Math.min(first + i, last)] - origin) * rate);
      }
    }
  }

  static boolean suits(Objective objective) {
    return objective instanceof Objective.Plain plain
        && objective.distribution().dimension() <= CoarseLoop.MAX_DIMENSION
        && plain.given().equals(Kernel.matern32(plain.given().lengthScales()));
  }

  /** Returns a screen for some sites, if they are many and single precision can tell them apart. */
  static Optional<Screen> of(Objective objective, Tiles sites) {
    if (!suits(objective) || sites.size() < FEWEST_ROWS) {
      return Optional.empty();
    }
    return CoarseLoop.create()
        .map(loop -> new Screen((Objective.Plain) objective, sites, loop))
        .filter(screen -> screen.kernelError < 1e-4);
  }

  /** Returns the contenders of a scan, or nothing once the bound lets too many rows through. */
  Optional<Result> sift(Scan scan, JournalScoring scoring, Visited visited) {
    List<Change> changes = new ArrayList<>(retreat(scan, scoring));
    RunningSums.Start<Scores> start = sums.begin(scan);
    Scores settled = start.sums();
    Scores guessed = scan.steps() > 1 ? sums.spare() : settled;
    changes.addAll(changes(scoring, start.terms(), settled.mass));
    guesses = changes.stream().filter(change -> change.step > 0).toList();
    int last = scan.steps() - 1;
    ErrorBound settledError = errorBound(settled, changes, 0);
    ErrorBound lastError = errorBound(settled, changes, last);
    Contenders contenders = new Contenders(sites, visited, scan.steps());
    LowestRows lowest = new LowestRows(scan.shortlistShare(), sites.size(), openingBar);
    Pass pass = new Pass(changes, contenders, lastError, Prospects.firstTellingStep(scan));
    for (int t = 0; t < tiles.length; t++) {
      pass.apply(t, settled.strips[t], guessed.strips[t]);
      if (contenders.overflowed()) {
        return Optional.empty();
      }
      if (lowest.isWanted()) {
        lowest.offer(t * STRIP, pass.best, sites.count(t));
      }
    }
    guessed.error = lastError.at(largest);
    guessed.mass = scoring.masses()[last];
    settled.error = settledError.at(largest);
    settled.mass = scoring.masses()[0];
    sums.end(scan);
    openingBar = lowest.likelyBar();

    int[] rows = contenders.within(2 * guessed.error);
    if ((double) rows.length * scoring.guessedTerms()
        > MOST_PASSES * (double) sites.size() + NEGLIGIBLE_WORK) {
      return Optional.empty();
    }
    return Optional.of(
        new Result(
            rows,
            lowest.toShortlists(
                sites,
                row ->
                    settled.strips[row / STRIP][row % STRIP]
                        + settled.mass * sites.get(row, potentialColumn),
                scoring.settledTerms())));
  }

  /**
   * After a wrong guess, taking out the wrong terms may be less work than adding the right ones
   * again. If so, this goes on from the guessed sums, and returns the changes that mend them.
   */
  private List<Change> retreat(Scan scan, JournalScoring scoring) {
    if (scan.guessesStood() || !sums.holdsGuessesBefore(scan)) {
      return List.of();
    }
    int before = sums.settledTerms();
    int comparable = Math.min(guesses.size(), scoring.settledTerms() - before);
    List<Change> actual = changes(scoring, before, 0);
    int right = 0;
    while (right < comparable && guesses.get(right).addsTheSameAs(actual.get(right))) {
      right++;
    }
    List<Change> wrong = guesses.subList(right, guesses.size());
    if (wrong.size() >= right || wrong.stream().anyMatch(change -> change.keep != 1)) {
      return List.of();
    }
    sums.adoptGuesses(before + right);
    return wrong.stream()
        .map(change -> new Change(0, false, change.point, 1, -change.amount, 0))
        .toList();
  }

  /** Takes one tile after another through the changes of a scan. */
  private final class Pass {
    /** Each row's lowest score in the latest tile, over the steps that tell. */
    final float[] best = new float[STRIP];

    private final Change[] changes;
    private final Contenders contenders;
    private final ErrorBound error;
    private final int firstTelling;

    /** After each change, a tile needs a closer look only if it has a score below this. */
    private final float[] bars;

    Pass(List<Change> changes, Contenders contenders, ErrorBound error, int firstTelling) {
      this.firstTelling = firstTelling;
      this.changes = changes.toArray(Change[]::new);
      this.contenders = contenders;
      this.error = error;
      this.bars = new float[changes.size()];
      Arrays.fill(bars, Float.POSITIVE_INFINITY);
    }

    void apply(int tile, float[] settled, float[] guessed) {
      int last = changes[changes.length - 1].step;
      float[] scores = settled;
      for (int c = 0; c < changes.length; c++) {
        Change change = changes[c];
        float[] out = change.step == 0 ? settled : guessed;
        loop.step(tiles[tile], change.point, change.keep, change.amount, change.drift, scores, out);
        scores = out;
        if (!loop.isWithin(scores, bars[c], largest)) {
          inspect(c, tile, scores);
        }
        if (change.endsStep && change.step == firstTelling) {
          System.arraycopy(scores, 0, best, 0, STRIP);
        } else if (change.step > firstTelling && (last - change.step) % SHORTLIST_STRIDE == 0) {
          loop.lower(scores, best);
        }
      }
    }

    private void inspect(int c, int tile, float[] scores) {
      float before = largest;
      for (float score : scores) {
        if (Math.abs(score) > largest) {
          largest = Math.abs(score);
        }
      }
      if (largest > before) {
        // The error bound has grown, so every bar must be set anew.
        Arrays.fill(bars, Float.POSITIVE_INFINITY);
      }
      Change change = changes[c];
      bars[c] = -largest;
      if (change.endsStep) {
        double slack = 2 * error.at(largest);
        contenders.consider(change.step, tile, scores, slack);
        bars[c] = Math.nextUp((float) (contenders.lowest(change.step) + slack));
      }
    }
  }

  /** An entry of the journal, with its share of the change in the potential's factor. */
  private record Change(
      int step, boolean endsStep, float[] point, float keep, float amount, float drift) {
    boolean addsTheSameAs(Change other) {
      return Arrays.equals(point, other.point) && keep == other.keep && amount == other.amount;
    }
  }

  private List<Change> changes(JournalScoring scoring, int appliedTerms, double appliedMass) {
    Journal journal = scoring.journal();
    List<Change> changes = new ArrayList<>();
    double mass = appliedMass;
    if (appliedTerms == scoring.settledTerms()) {
      // The first step has no term to add, but its scores are still wanted.
      changes.add(
          new Change(0, true, new float[rates.length], 1, 0, (float) (scoring.masses()[0] - mass)));
      mass = scoring.masses()[0];
    }
    int step = 0;
    for (int term = appliedTerms; term < scoring.guessedTerms(); term++) {
      while (term >= scoring.ends()[step]) {
        step++;
      }
      int left = scoring.ends()[step] - term;
      double next = mass + (scoring.masses()[step] - mass) / left;
      double keep = journal.keeps()[term];
      float[] point = new float[rates.length];
      for (int j = 0; j < point.length; j++) {
        point[j] =
            (float) ((scoring.design().get(journal.points()[term], j) - origins[j]) * rates[j]);
      }
      changes.add(
          new Change(
              step,
              left == 1,
              point,
              (float) keep,
              (float) journal.amounts()[term],
              (float) (next - keep * mass)));
      mass = next;
    }
    return changes;
  }

  /** Bounds the error of the scores at a step, given the largest that any has been on the way. */
  private record ErrorBound(double fixed, double perMagnitude) {
    double at(double magnitude) {
      return fixed + perMagnitude * magnitude;
    }
  }

  private ErrorBound errorBound(Scores from, List<Change> changes, int step) {
    double fixed = from.error;
    double perMagnitude = 0;
    for (Change change : changes) {
      if (change.step <= step) {
        double amount = Math.abs(change.amount);
        fixed += kernelError * amount + 4 * UNIT_ROUNDOFF * (amount + Math.abs(change.drift));
        perMagnitude += 2 * UNIT_ROUNDOFF;
      }
    }
    return new ErrorBound(fixed, perMagnitude);
  }
}
