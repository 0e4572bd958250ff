package dev.drover.relaxation.internal;

import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * Lowers the exact IMSE by exchanging points for candidates, of which there may be a few thousand.
 * Instances are immutable, and shared by restarts.
 */
public final class Exchange implements Serializable {
  /** The most nodes of a search that cannot use overlaps. */
  public static final int MAX_NODES = 1 << 12;

  /** So many candidates make a table of overlaps that is quick to fill and to send. */
  public static final int MAX_CANDIDATES = 1 << 11;

  /** A first temperature at which a design finds a new arrangement. */
  public static final double HOT = 0.02;

  private static final long serialVersionUID = 1L;

  /** A descent ignores gains below this share of the IMSE. */
  private static final double MIN_GAIN = 1e-10;

  private static final int MAX_MOVES_PER_POINT = 100;

  /** The last temperature of annealing, as a share of what a point is worth. */
  private static final double COLD = 0.001;

  /** A site is out of reach if it lies so many temperatures above the best. */
  private static final double REACH = 10;

  /** A design and its IMSE. */
  public record Result(Points points, double imse) implements Serializable {}

  private final KrigingBasis sites;
  private final ErrorIntegrals integrals;
  private final int fixed;

  private Exchange(
      ImseModel model, KrigingBasis sites, int eligible, ImseModel.Resolution resolution) {
    this.sites = sites;
    fixed = model.fixed().size();
    boolean overlaps = resolution.resolvesOverlaps();
    Memory.require(
        3.0 * Double.BYTES * sites.size() * (overlaps ? eligible : MAX_NODES),
        "exchanges among " + sites.size() + " points",
        "use fewer points or a larger heap");
    integrals =
        overlaps
            ? OverlapTable.of(model, sites, eligible)
            : NodeTable.of(Thinning.of(model.measure(), MAX_NODES), sites);
  }

  /** Prepares exchanges among candidates, for designs that are resolved about as given. */
  public static Exchange of(ImseModel model, Points candidates, ImseModel.Resolution resolution) {
    KrigingBasis sites = model.after(candidates);
    return new Exchange(model, sites, sites.size(), resolution);
  }

  /**
   * Returns for each candidate the change in the IMSE if it replaced the point that suits it best.
   * The design must repeat no point, nor a training point.
   */
  static double[] changes(
      ImseModel model, Points design, Points candidates, ImseModel.Resolution resolution) {
    KrigingBasis sites = model.fixed().with(design).with(candidates);
    int first = sites.size() - candidates.size();
    Exchange exchange = new Exchange(model, sites, first, resolution);
    ExchangeState state = exchange.state(IntStream.range(exchange.fixed, first).toArray());
    double[] least = Vectors.filled(candidates.size(), Double.POSITIVE_INFINITY);
    double[] changes = new double[sites.size()];
    for (int point = 0; point < design.size(); point++) {
      state.price(point, changes);
      Arrays.setAll(least, x -> Math.min(least[x], changes[first + x]));
    }
    return least;
  }

  private ExchangeState state(int[] design) {
    return new ExchangeState(sites, integrals, fixed, design);
  }

  private int[] locate(Points design) {
    Map<PointKey, Integer> free = new HashMap<>();
    for (int site = fixed; site < sites.size(); site++) {
      double[] point = sites.points().row(site - sites.terms().count());
      free.put(new PointKey(point, point.length), site);
    }
    int[] located = new int[design.size()];
    for (int i = 0; i < located.length; i++) {
      Integer site = free.remove(new PointKey(design.row(i), design.dimension()));
      if (site == null) {
        throw new IllegalArgumentException(
            "row %s of the design repeats an earlier row or a training point".formatted(i));
      }
      located[i] = site;
    }
    return located;
  }

  private Result result(ExchangeState state) {
    int terms = sites.terms().count();
    int[] rows = Arrays.stream(state.design()).map(site -> site - terms).toArray();
    return new Result(sites.points().rows(rows), state.imse());
  }

  /** Makes the best of all exchanges, from a design of candidates, until none gains. */
  public Result descend(Points start) {
    return descend(state(locate(start)));
  }

  private Result descend(ExchangeState state) {
    Result start = result(state);
    double[] changes = new double[sites.size()];
    for (int move = 0; move < MAX_MOVES_PER_POINT * state.size(); move++) {
      double least = -MIN_GAIN * state.imse();
      int mover = -1;
      int target = -1;
      for (int point = 0; point < state.size(); point++) {
        state.price(point, changes);
        int site = Vectors.argMin(changes);
        if (changes[site] < least) {
          least = changes[site];
          mover = point;
          target = site;
        }
      }
      if (mover < 0) {
        break;
      }
      state.move(mover, target);
    }
    state.refresh();
    return state.imse() < start.imse ? result(state) : start;
  }

  /**
   * Anneals from a design of candidates, and descends from the best design that it meets. In a
   * sweep, each point in turn is drawn anew from the Boltzmann distribution over all candidates.
   *
   * @param heat the first temperature, as a share of what a point is worth
   */
  public Result anneal(Points start, int sweeps, double heat, RandomGenerator random) {
    ExchangeState state = state(locate(start));
    int[] best = state.design();
    double least = state.imse();
    double[] changes = new double[sites.size()];
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double temperature = state.worth() * heat * StrictMath.pow(COLD / heat, 1.0 * sweep / sweeps);
      for (int point = 0; point < state.size(); point++) {
        state.price(point, changes);
        if (state.move(point, draw(changes, temperature, random)) && state.imse() < least) {
          least = state.imse();
          best = state.design();
        }
      }
    }
    Result last = descend(state(state.design()));
    return last.imse <= least ? last : descend(state(best));
  }

  private static int draw(double[] changes, double temperature, RandomGenerator random) {
    int drawn = Vectors.argMin(changes);
    double least = changes[drawn];
    double total = 0;
    for (int x = 0; x < changes.length; x++) {
      if (changes[x] - least < REACH * temperature) {
        double odds = StrictMath.exp((least - changes[x]) / temperature);
        total += odds;
        if (random.nextFloat() * total <= odds) {
          drawn = x;
        }
      }
    }
    return drawn;
  }
}
