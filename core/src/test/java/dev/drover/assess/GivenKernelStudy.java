package dev.drover.assess;

import dev.drover.distribution.Distribution;
import dev.drover.functions.FunctionFamily;
import dev.drover.functions.TestFunction;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.select.Herding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hipparchus.random.RandomGenerator;

/**
 * Prints the figures in docs/methods/evidence.md of the interval under a given length scale. The
 * argument is the number of seeds.
 */
public final class GivenKernelStudy {
  private static final List<Case> CASES =
      List.of(
          new Case("gaussian-process-smooth", 5, 0),
          new Case("gaussian-process-rough", 2, 0),
          new Case("genz-discontinuous", 5, 0),
          new Case("genz-product-peak", 3, 0),
          new Case("hartmann-6", 6, 0),
          new Case("piston", 7, 0),
          new Case("branin", 2, 0),
          new Case("franke", 2, 0.3));
  private static final List<String> MODELS =
      List.of("kriging", "radial-basis", "polynomial", "forest");
  private static final double[] LENGTH_SCALES = {0.1, 0.3, 1};

  /** The noise is a share of the function's standard deviation. */
  private record Case(String function, int dimension, double noise) {}

  private record Outcome(
      Case problem, double lengthScale, boolean coversIse, boolean coversQ2, double width) {}

  private GivenKernelStudy() {}

  public static void main(String[] arguments) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Case problem : CASES) {
      for (int draw = 0; draw < Integer.parseInt(arguments[0]) * MODELS.size(); draw++) {
        long seed = Seeds.derive(draw, problem.function);
        outcomes.addAll(run(problem, MODELS.get(draw % MODELS.size()), seed));
      }
      print(problem.function, outcomes.stream().filter(each -> each.problem == problem).toList());
    }
    print("All", outcomes);
  }

  private static List<Outcome> run(Case problem, String family, long seed) {
    FunctionFamily functions = FunctionFamily.named(problem.function);
    Distribution where = functions.distribution(problem.dimension);
    TestFunction function = functions.draw(problem.dimension, seed);
    Points reference = where.sequence(seed + 1).first(8192);
    double[] exact = function.values(reference);
    double spread = Vectors.meanSquare(Vectors.centred(exact));
    double noise = problem.noise * Math.sqrt(spread);
    RandomGenerator random = Seeds.generator(seed + 2);
    TestFunction observed =
        x ->
            Arrays.stream(function.values(x)).map(y -> y + noise * random.nextGaussian()).toArray();

    Points points = where.sequence(seed + 3).first(100);
    double[] responses = observed.values(points);
    Surrogate model = Surrogate.of(ModelFamily.named(family), points, responses);
    Points picked =
        Herding.of(Kernel.matern32(Kernel.spacing(100, problem.dimension)), where)
            .after(points)
            .select(where.sequence(seed + 4).first(4096), 50);
    Residuals train = Residuals.of(points, responses, model.predict(points));
    Residuals test = Residuals.of(picked, observed.values(picked), model.predict(picked));
    double ise =
        Vectors.meanSquare(Vectors.linear(1, exact, -1, model.predict(reference))) + noise * noise;
    double q2 = 1 - ise / (spread + noise * noise);

    List<Outcome> outcomes = new ArrayList<>();
    for (double length : LENGTH_SCALES) {
      Interval interval =
          Assessment.of(train, test, where, ErrorModel.of(Kernel.matern32(length))).interval(0.9);
      outcomes.add(
          new Outcome(
              problem,
              length,
              interval.iseLow() <= ise && ise <= interval.iseHigh(),
              interval.decide(q2) == Decision.UNDECIDED,
              interval.iseHigh() / interval.iseLow()));
    }
    return outcomes;
  }

  private static void print(String name, List<Outcome> outcomes) {
    StringBuilder line = new StringBuilder("| " + name);
    for (double length : LENGTH_SCALES) {
      List<Outcome> own = outcomes.stream().filter(each -> each.lengthScale == length).toList();
      Function<Predicate<Outcome>, Double> percent =
          holds -> 100.0 * own.stream().filter(holds).count() / own.size();
      line.append(
          String.format(
              Locale.ROOT,
              " | %.0f%% | %.0f%% | %.2f",
              percent.apply(Outcome::coversIse),
              percent.apply(Outcome::coversQ2),
              own.stream().mapToDouble(Outcome::width).sorted().toArray()[own.size() / 2]));
    }
    System.out.println(line + " |");
  }
}
