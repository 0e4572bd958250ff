package dev.drover.campaign.internal.papers.quadrature;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.KernelKeys;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.internal.Definition;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Property;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.Optimizer;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Section 4.3 of Pronzato and Zhigljavsky (2020), Figures 4.1 to 4.4: herding from the centre of
 * the cube against the Sobol' sequence, and the local optima that either leads to.
 */
public final class HerdedDesigns implements Experiment {
  static final KernelKeys KERNEL = KernelKeys.byDefault(Kernel.matern32(0.1));
  static final Parameter<Integer> DIMENSION = Parameter.integer("dimension", 2, 30).byDefault(2);
  static final Parameter<Integer> SIZE = Parameter.integer("size", 3, 1000).byDefault(100);
  static final Parameter<Integer> CANDIDATES =
      Parameter.integer("candidates", 8, 1 << 20).byDefault(1 << 12);
  static final Parameter<Sequence> SOBOL =
      Parameter.choice("sobol", Sequence.class).byDefault(Sequence.SCRAMBLED);
  static final Parameter<Rule> RULE =
      Parameter.choice("method", Rule.class).byDefault(Rule.HERDING);
  static final Parameter<Integer> REFINING_STEPS =
      Parameter.integer("refining-steps", 0, 100_000).byDefault(0);

  /** The kinds of Sobol' sequence. */
  enum Sequence {
    SCRAMBLED,
    PLAIN
  }

  /** The designs. The last four are local optima, named by their start and their criterion. */
  enum Design {
    SOBOL,
    HERDING,
    HERDING_QUADRATURE,
    HERDING_MMD,
    SOBOL_QUADRATURE,
    SOBOL_MMD
  }

  @Override
  public String name() {
    return "herded-designs";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return KERNEL.and(DIMENSION, SIZE, CANDIDATES, SOBOL, RULE, REFINING_STEPS);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      int dimension = cell.get(DIMENSION);
      if (cell.get(CANDIDATES) <= cell.get(SIZE)) {
        throw cell.refuse(CANDIDATES, "must exceed size, " + cell.get(SIZE));
      }
      if (cell.get(RULE) == Rule.VERTEX_EXCHANGE) {
        throw cell.refuse(RULE, "must give nested designs, which vertex-exchange does not");
      }
      KERNEL.check(
          cell, kernel -> Herding.of(kernel, Distribution.unitCube(dimension)).by(cell.get(RULE)));
      if (cell.get(REFINING_STEPS) > 0) {
        KERNEL.check(
            cell, kernel -> Definition.requireSuitable(Criterion.QUADRATURE, kernel, dimension));
      }
    }
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "design", "n")
        .values("covering", "packing", "mmd2", "covering_ratio", "packing_ratio")
        .details("x1", "x2");
  }

  @Override
  public void run(Trial trial) {
    int dimension = trial.get(DIMENSION);
    int size = trial.get(SIZE);
    Kernel kernel = KERNEL.of(trial);
    Distribution cube = Distribution.unitCube(dimension);
    Points candidates =
        (trial.get(SOBOL) == Sequence.PLAIN
                ? Sobol.unscrambled(dimension)
                : Sobol.scrambled(dimension, trial.seed("sobol")))
            .first(trial.get(CANDIDATES));
    Points centre = Points.of(Vectors.filled(dimension, 0.5));
    Points herded =
        centre.concat(
            Herding.of(kernel, cube)
                .by(trial.get(RULE))
                .after(centre)
                .select(candidates, size - 1));
    Points sobol = candidates.range(0, size);

    Judge judge = new Judge(trial, kernel, sobol);
    judge.nested(Design.SOBOL, sobol);
    judge.nested(Design.HERDING, herded);
    if (trial.get(REFINING_STEPS) > 0) {
      Points best = refine(trial, Criterion.QUADRATURE, herded);
      judge.nested(
          Design.HERDING_QUADRATURE,
          Optimizer.of(Criterion.QUADRATURE, cube).inCoffeeHouseOrder(best));
      judge.whole(Design.HERDING_MMD, refine(trial, Criterion.MMD, herded));
      judge.whole(Design.SOBOL_QUADRATURE, refine(trial, Criterion.QUADRATURE, sobol));
      judge.whole(Design.SOBOL_MMD, refine(trial, Criterion.MMD, sobol));
    }
  }

  private static Points refine(Trial trial, Criterion criterion, Points start) {
    Optimizer optimizer =
        Optimizer.of(criterion, Distribution.unitCube(start.dimension()))
            .with(KERNEL.of(trial))
            .from(start)
            .withSteps(trial.get(REFINING_STEPS));
    return trial.time(
        "refining", () -> optimizer.run(start.size(), trial.seed("refining")).points());
  }

  /** Writes the rows of a replication. */
  private static final class Judge {
    private final Trial trial;
    private final Scorer scorer;
    private final boolean bounded;
    private final Points sobol;
    private final List<Radii> sobolRadii;

    private record Radii(double covering, double packing) {}

    Judge(Trial trial, Kernel kernel, Points sobol) {
      this.trial = trial;
      this.scorer = Scorer.of(kernel, Distribution.unitCube(sobol.dimension()));
      this.bounded = kernel.has(Property.BOUNDED, sobol.dimension());
      this.sobol = sobol;
      this.sobolRadii = radiiOfPrefixes(sobol);
    }

    void whole(Design design, Points points) {
      set(trial.row("whole", design), points, radii(points));
      if (trial.number() == 1 && points.dimension() == 2) {
        trial.points(points, "point", design);
      }
    }

    void nested(Design design, Points points) {
      whole(design, points);
      List<Radii> all = points.equals(sobol) ? sobolRadii : radiiOfPrefixes(points);
      for (int n = 2; n <= points.size(); n++) {
        set(trial.row("prefix", design, n), points.range(0, n), all.get(n - 2));
      }
    }

    private void set(Trial.Row row, Points points, Radii own) {
      Radii theirs = sobolRadii.get(points.size() - 2);
      row.set("covering", own.covering)
          .set("packing", own.packing)
          .set("covering_ratio", own.covering / theirs.covering);
      // A refined design may have two points in one place.
      if (own.packing > 0) {
        row.set("packing_ratio", theirs.packing / own.packing);
      }
      if (bounded) {
        row.set("mmd2", scorer.score(points, Criterion.MMD).value());
      }
    }

    /** Starts from two points, the fewest that have a packing radius. */
    private List<Radii> radiiOfPrefixes(Points points) {
      return IntStream.rangeClosed(2, points.size())
          .mapToObj(n -> radii(points.range(0, n)))
          .toList();
    }

    private Radii radii(Points points) {
      return new Radii(
          trial.time(
              "covering radius", () -> scorer.score(points, Criterion.COVERING_RADIUS).value()),
          scorer.score(points, Criterion.PACKING_RADIUS).value());
    }
  }

  @Override
  public void present(Results results, Report report) {
    new HerdedDesignsReport(results, report).write();
  }
}
