package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.criteria.internal.geometry.Box;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.PointTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for the local maxima of a variance in a box. The highest of many probes climb its gradient,
 * all at once, with the steps of Barzilai and Borwein (1988).
 *
 * <p>Probes lie inside the box, on its faces and at its corners, and also about a length scale from
 * the design, where the modified variance has its peaks if the correlation is weak.
 */
public final class Peaks {
  private static final double[] STRETCHES = {1, 1, 1.3, 3, 1e9};

  /** Climbers start at least this share of the design's spacing apart. */
  private static final double APART = 0.2;

  /** They have met at this share. */
  private static final double MET = 0.02;

  /** A climber has arrived when its step is below this share of a length scale. */
  private static final double ARRIVED = 1e-7;

  private static final double FIRST_STRIDE = 0.125;
  private static final int FIRST_STEPS = 12;
  private static final int LAST_STEPS = 100;
  private static final int FINALISTS = 16;

  private static final Comparator<Peak> HIGHEST_FIRST =
      Comparator.comparingDouble(Peak::value).reversed();

  private final VarianceField field;
  private final Box box;

  /** The distance along each input over which the variance changes much. */
  private final double[] lengths;

  private final double spacing;

  /** A point and the variance there. */
  public record Peak(double[] point, double value) {}

  /** Prepares a search. */
  public Peaks(VarianceField field, Box box) {
    this.field = field;
    this.box = box;
    Points design = field.equations().design();
    Kernel kernel = field.equations().model().kernel();
    spacing = Kernel.spacing(design.size(), design.dimension());
    lengths = new double[design.dimension()];
    Arrays.setAll(
        lengths, j -> Math.min(kernel.factor(j).lengthScales()[0], spacing * box.width(j)));
  }

  /** Returns the highest point that a thorough search finds. */
  public Peak highest() {
    int size = field.equations().design().size();
    List<Peak> rough = rough(Math.max(4096, 16 * size), STRIP);
    return climb(rough.subList(0, Math.min(FINALISTS, rough.size())), LAST_STEPS).get(0);
  }

  /** Returns points near distinct peaks, the highest first, from at most a strip of climbers. */
  public List<Peak> rough(int probes, int climbers) {
    Points points = probes(probes);
    double[] values = field.at(points);
    List<Peak> probed =
        IntStream.range(0, values.length)
            .mapToObj(i -> new Peak(points.row(i), values[i]))
            .sorted(HIGHEST_FIRST)
            .toList();
    return apart(climb(apart(probed, APART, climbers), FIRST_STEPS), MET, climbers);
  }

  private Points probes(int count) {
    Points design = field.equations().design();
    double[][] even = Sobol.scrambled(design.dimension(), Nodes.SEED).first(count).toArray();
    Points.Builder probes = Points.builder(design.dimension());
    int share = count / (STRETCHES.length + 1);
    for (int i = 0; i < count; i++) {
      double[] point = even[i];
      if (i / share < STRETCHES.length) {
        probes.add(box.stretched(point, STRETCHES[i / share]));
      } else {
        double[] centre = design.row((int) ((long) (i % share) * design.size() / share));
        double reach = 4 / Math.sqrt(point.length);
        Arrays.setAll(point, j -> box.clamp(j, centre[j] + reach * lengths[j] * (point[j] - 0.5)));
        probes.add(point);
      }
    }
    return probes.build();
  }

  /** Returns the first peaks of which none is within a share of the spacing of an earlier one. */
  private List<Peak> apart(List<Peak> peaks, double share, int most) {
    List<Peak> apart = new ArrayList<>();
    List<double[]> taken = new ArrayList<>();
    double least = share * share * spacing * spacing;
    for (int i = 0; i < peaks.size() && apart.size() < most; i++) {
      double[] unit = box.toCube(peaks.get(i).point);
      if (taken.stream().allMatch(other -> PointTree.squaredDistance(unit, other) > least)) {
        taken.add(unit);
        apart.add(peaks.get(i));
      }
    }
    return apart;
  }

  private List<Peak> climb(List<Peak> starts, int steps) {
    List<Climber> climbers = starts.stream().map(start -> new Climber(start.point)).toList();
    List<Climber> moving = climbers;
    for (int step = 0; step <= steps && !moving.isEmpty(); step++) {
      Points trials = Points.of(moving.stream().map(each -> each.trial).toArray(double[][]::new));
      VarianceField.Slopes slopes = field.slopes(trials);
      for (int i = 0; i < moving.size(); i++) {
        moving.get(i).learn(slopes.values()[i], slopes.gradients()[i]);
      }
      moving = moving.stream().filter(each -> each.stride() > ARRIVED).toList();
    }
    return climbers.stream().map(each -> each.best).sorted(HIGHEST_FIRST).toList();
  }

  /** One ascent, which measures in multiples of the lengths. */
  private final class Climber {
    private Peak best;
    private double[] gradient = {};
    private double[] trial;
    private double rate;

    Climber(double[] start) {
      best = new Peak(start, Double.NEGATIVE_INFINITY);
      trial = start;
    }

    /** Takes the variance at the trial with its gradient, and chooses the next trial. */
    void learn(double value, double[] slopes) {
      if (value > best.value) {
        double[] next = Vectors.product(lengths, slopes);
        double steepness = Vectors.norm(next) + Double.MIN_NORMAL;
        rate = gradient.length == 0 ? FIRST_STRIDE / steepness : secantRate(next);
        best = new Peak(trial, value);
        gradient = next;
      } else {
        rate /= 4;
      }
      trial = new double[lengths.length];
      Arrays.setAll(trial, j -> box.clamp(j, best.point[j] + lengths[j] * (rate * gradient[j])));
    }

    private double secantRate(double[] next) {
      double[] step = step();
      double bend = Vectors.dot(step, gradient) - Vectors.dot(step, next);
      return Math.min(Double.MAX_VALUE, bend > 0 ? Vectors.dot(step, step) / bend : 3 * rate);
    }

    private double[] step() {
      double[] step = new double[lengths.length];
      Arrays.setAll(step, j -> (trial[j] - best.point[j]) / lengths[j]);
      return step;
    }

    double stride() {
      double[] step = step();
      return Vectors.norm(step);
    }
  }
}
