package dev.drover.optimize.internal.imse;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.TrendBasis;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.SearchGoal;
import dev.drover.optimize.internal.SearchProblem;
import dev.drover.optimize.internal.domain.Domain;
import dev.drover.optimize.internal.domain.LatinDomain;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.internal.ImseModel;
import dev.drover.relaxation.internal.ImseModel.Resolution;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A problem whose criterion is an IMSE, with the quadrature and kernel that its search follows.
 *
 * @param model in the user's units
 * @param typical an even design of the domain
 * @param resolution that of the typical design
 * @param shortening by what the length scales were multiplied, so that the variance is resolved
 */
record ImseProblem(
    SearchProblem problem,
    ImseModel model,
    Points typical,
    Resolution resolution,
    double shortening)
    implements Serializable {
  private static final double SHORTER = 0.85;
  private static final double SHORTEST = 1e-6;

  /** Points are twins within this share of the length scale, and of the spacing. */
  private static final double TWIN = 1e-4;

  /** An input's quadrature has a panel of so many Gauss nodes for each of the design's levels. */
  private static final int PANEL = 16;

  private static final int MIN_PANELS = 4;
  private static final int MAX_PANELS = 256;
  private static final int NODES_PER_POINT = 64;
  private static final int MIN_NODES = 1 << 12;

  static ImseProblem of(SearchProblem problem) {
    SearchGoal goal = problem.goal();
    Kernel kernel = goal.kernel(problem.size()).scaledBy(goal.distribution().scales());
    Measure measure = quadrature(problem);
    TrendBasis terms =
        ImseModel.scaledTo(
            measure, TrendBasis.of(goal.model(problem.size()).trend(), problem.dimension()));
    Points train = withoutTwins(problem);
    ImseModel model = new ImseModel(new KrigingBasis(kernel, terms, train), measure);
    Domain domain = problem.domain();
    Points typical = domain.restore(domain.draw(Seeds.generator(Nodes.SEED)));
    ImseProblem given = new ImseProblem(problem, model, typical, model.resolution(typical), 1);
    ImseProblem shortened = given;
    while (!shortened.isResolved() && shortened.shortening > SHORTEST) {
      shortened = shortened.shorter();
    }
    return shortened.isResolved() ? shortened : given;
  }

  /** Two training points that all but coincide would drown the search in rounding. */
  private static Points withoutTwins(SearchProblem problem) {
    SearchGoal goal = problem.goal();
    double spacing = Kernel.spacing(problem.total(), problem.dimension());
    double[] reaches =
        Arrays.stream(goal.kernel(problem.size()).lengthScales())
            .map(length -> TWIN * Math.min(length, spacing))
            .toArray();
    TileKernel closeness = TileKernel.of(Kernel.gaussian(reaches), problem.dimension());
    Points placed = problem.fixed();
    return goal.train()
        .rows(
            IntStream.range(0, placed.size())
                .filter(
                    i ->
                        Arrays.stream(closeness.values(Tiles.of(placed.range(0, i)), placed.row(i)))
                            .allMatch(value -> value < 0.5))
                .toArray());
  }

  /** Returns whether a search can tell designs apart. It cannot if one takes every node. */
  boolean isResolved() {
    return problem.domain() instanceof LatinDomain
        ? resolution.resolvesOverlaps()
        : resolution.resolvesVariance();
  }

  private ImseProblem shorter() {
    Kernel kernel = model.fixed().kernel();
    ImseModel shorter =
        model.with(kernel.withLengthScales(Vectors.scaled(SHORTER, kernel.lengthScales())));
    return new ImseProblem(
        problem, shorter, typical, shorter.resolution(typical), SHORTER * shortening);
  }

  private static Measure quadrature(SearchProblem problem) {
    Distribution distribution = problem.goal().distribution();
    Kernel kernel = problem.goal().kernel(problem.size());
    boolean separable = StationaryKernel.of(kernel, problem.dimension()).isSeparable();
    if (distribution.sample().isPresent()) {
      Measure rows = Measure.of(distribution.sample().orElseThrow());
      long nodes = separable ? rows.factors().stream().mapToLong(Measure::size).sum() : rows.size();
      return nodes <= NodeMeans.MAX_NODES ? rows : nodes(distribution, NodeMeans.MAX_NODES);
    }
    if (!separable) {
      long wanted = Math.max(MIN_NODES, (long) NODES_PER_POINT * problem.total());
      return nodes(distribution, (int) Long.highestOneBit(Math.min(NodeMeans.MAX_NODES, wanted)));
    }
    List<Marginal> marginals = distribution.marginals().orElseThrow();
    double levels = 1 / Kernel.spacing(problem.total(), problem.dimension());
    return Measure.product(
        IntStream.range(0, problem.dimension())
            .mapToObj(
                j -> {
                  double length = kernel.factor(j).lengthScales()[0] * distribution.scales()[j];
                  Marginal marginal = marginals.get(j);
                  double span = 2 * (marginal.quantile(0.75) - marginal.quantile(0.25));
                  return gauss(marginal, Math.max(levels, span / length));
                })
            .toList());
  }

  private static Measure nodes(Distribution distribution, int count) {
    Points nodes = Nodes.atMost(distribution, count);
    return Measure.of(nodes, Vectors.filled(nodes.size(), 1));
  }

  /** Returns a composite Gauss–Legendre rule in an input's probability. */
  private static Measure gauss(Marginal marginal, double levels) {
    int panels = (int) Math.max(MIN_PANELS, Math.min(MAX_PANELS, Math.ceil(levels)));
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(PANEL, 0, 1);
    Points.Builder nodes = Points.builder(1);
    double[] weights = new double[panels * PANEL];
    for (int i = 0; i < weights.length; i++) {
      int panel = i / PANEL;
      nodes.add(marginal.quantile((panel + rule.getPoint(i % PANEL)) / panels));
      weights[i] = rule.getWeight(i % PANEL);
    }
    return Measure.of(nodes.build(), weights);
  }

  /** Returns the model in the search's coordinates, in a form that keeps enough digits. */
  ImseModel placed() {
    ImseModel kept =
        model.isProduct() && resolution.resolvesOverlaps()
            ? model
            : model.thinned(model.isProduct() ? MIN_NODES : NodeMeans.MAX_NODES);
    double[] scales = problem.goal().distribution().scales();
    List<Measure> factors = kept.factors();
    Measure measure =
        kept.isProduct()
            ? Measure.product(
                IntStream.range(0, scales.length)
                    .mapToObj(j -> shrunk(factors.get(j), scales[j]))
                    .toList())
            : Measure.of(
                problem.coordinates().place(kept.measure().points()), kept.measure().weights());
    Kernel kernel = problem.goal().kernel(problem.size());
    KrigingBasis fixed = model.fixed();
    return new ImseModel(
        new KrigingBasis(
            kernel.withLengthScales(Vectors.scaled(shortening, kernel.lengthScales())),
            ImseModel.scaledTo(measure, fixed.terms()),
            problem.coordinates().place(fixed.points())),
        measure);
  }

  private static Measure shrunk(Measure axis, double scale) {
    return Measure.of(Coordinates.map(axis.points(), j -> x -> x / scale), axis.weights());
  }

  int size() {
    return problem.size();
  }

  /** Returns a design of the right size: the points that are new, and then some of the spares. */
  Points completed(Points points, Points spares) {
    return problem.goal().fresh(points.concat(spares)).range(0, size());
  }
}
