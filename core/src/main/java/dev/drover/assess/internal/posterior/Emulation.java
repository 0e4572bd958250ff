package dev.drover.assess.internal.posterior;

import dev.drover.Warning;
import dev.drover.assess.internal.posterior.IsePosterior.Result;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Nodes;
import dev.drover.distribution.internal.Range;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.InputWarping;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.fit.ActiveInputs;
import dev.drover.kriging.internal.fit.InteractionFit;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gaussian processes that suit some runs, ready to give the {@link Posterior} of the ISE. */
public final class Emulation {
  /** One for rough functions and one for smooth ones. More gained nothing in trials. */
  private static final List<Kernel.Family> FAMILIES =
      List.of(Kernel.Family.MATERN32, Kernel.Family.GAUSSIAN);

  private static final int NODES = 1 << 13;

  /** The more runs there are, the finer the pattern of the errors. */
  private static final int NODES_OVER_CELLS = 1 << 15;

  /** With a given kernel the posterior is far less exact than so few nodes. */
  private static final int NODES_UNFITTED = 1 << 9;

  private final Runs runs;
  private final Distribution distribution;
  private final List<EmulatorPrior> priors;
  private final int parameterCount;

  /** The inputs that the processes read. */
  private final int[] active;

  /**
   * The posteriors, in the squared units of the response.
   *
   * @param variance in the variance of the response over the distribution
   * @param predictedShare of the squared test errors, each predicted from the other runs
   * @param explainedShare the same for the variance of the responses at all runs
   * @param objection why the predictions, if there were any, could not be used
   * @param responses their gaps from the mean response
   * @param predictions the model's at the nodes, as far as they are known
   */
  public record Posterior(
      LogStudentPosterior ise,
      LogStudentPosterior variance,
      double meanResponse,
      double predictedShare,
      double explainedShare,
      ErrorMap map,
      Optional<Warning> objection,
      Gap errors,
      Gap responses,
      double[] predictions,
      InputEffects effects,
      EmulatorState emulator) {}

  private Emulation(
      Runs runs,
      Distribution distribution,
      List<EmulatorPrior> priors,
      int parameterCount,
      int[] active) {
    this.runs = runs;
    this.active = active;
    this.distribution = distribution;
    this.priors = priors;
    this.parameterCount = parameterCount;
  }

  /**
   * Fits the processes to all runs, in the {@link ActiveInputs} if few are, and the smooth one
   * again in bent inputs. A bend that suits the runs can still lead astray beyond them, so it only
   * competes with the others.
   */
  public static Emulation fitted(Runs runs, Distribution distribution) {
    Observations all = new Observations(runs.points(), runs.responses());
    Observations distinct = all.rows(all.originalRows());
    int[] active = ActiveInputs.of(distinct).orElseGet(() -> all(distribution));
    Observations data = distinct.inputs(active);
    InteractionFit bent =
        InteractionFit.of(
            Kernel.Family.GAUSSIAN, data, warpings(runs.points(), distribution, active));
    List<EmulatorPrior> priors =
        Stream.concat(fits(data).stream(), Stream.of(bent).filter(InteractionFit::bends))
            .toList()
            .parallelStream()
            .map(InteractionFit::fit)
            .toList();
    return new Emulation(runs, distribution, priors, bent.kernelParameterCount(), active);
  }

  private static int[] all(Distribution distribution) {
    return IntStream.range(0, distribution.dimension()).toArray();
  }

  /** Each input may be warped over the range of the distribution and the runs. */
  private static List<InputWarping> warpings(Points runs, Distribution distribution, int[] inputs) {
    return Arrays.stream(inputs)
        .mapToObj(
            j -> {
              double[] values = Tiles.of(runs).column(j);
              Range range = Range.of(distribution, j).with(Range.of(values));
              return new InputWarping(range.low(), range.high(), Vectors.mean(values), 0);
            })
        .toList();
  }

  static List<InteractionFit> fits(Observations centred) {
    return FAMILIES.stream().map(family -> InteractionFit.of(family, centred, List.of())).toList();
  }

  /** Takes one process as it is given, with a kernel in scaled units, and fits nothing. */
  public static Emulation of(Runs runs, Distribution distribution, Kernel kernel, double nugget) {
    EmulatorPrior prior =
        EmulatorPrior.of(kernel.scaledBy(distribution.scales()), distribution.dimension(), nugget);
    return new Emulation(runs, distribution, List.of(prior), 0, all(distribution));
  }

  private boolean isFitted() {
    return parameterCount > 0;
  }

  /** Returns the posterior for a model that is known only at the runs. */
  public Posterior posterior() {
    return posterior(Optional.empty());
  }

  /** Returns the posterior with the model's predictions on a sample, if they can be used. */
  public Posterior posterior(Observations predictions) {
    if (!runs.showFunction()) {
      return without("the training responses are all equal");
    }
    Observations sample = NodeSample.affordable(predictions, runs.size());
    Optional<Warning> objection = NodeSample.objection(sample.points(), runs, distribution);
    if (objection.isPresent()) {
      return posterior(objection);
    }
    Emulator emulator = emulator(sample.points());
    SurrogateApproximation model =
        SurrogateApproximation.exact(runs, emulator, runs.standardised(sample.values()));
    if (NodeSample.areForeign(runs, emulator, model)) {
      return without(
          "they do not fit those in the training and test tables, and may be another model's");
    }
    return posterior(emulator, model, sample.points(), Optional.empty());
  }

  /**
   * Does the same with predictions that have passed those checks for another component of the same
   * curves.
   */
  public Posterior posteriorTrusting(Observations predictions) {
    Observations sample = NodeSample.affordable(predictions, runs.size());
    Emulator emulator = emulator(sample.points());
    return posterior(
        emulator,
        SurrogateApproximation.exact(runs, emulator, runs.standardised(sample.values())),
        sample.points(),
        Optional.empty());
  }

  private Posterior without(String reason) {
    return posterior(NodeSample.ignored(reason));
  }

  private Posterior posterior(Optional<Warning> objection) {
    int count = runs.size() > PredictionPoints.MAX_WHOLE ? NODES_OVER_CELLS : NODES;
    Points nodes = Nodes.atMost(distribution, isFitted() ? count : NODES_UNFITTED);
    Points placed = runs.curves().atSteps(nodes, distribution);
    Emulator emulator = emulator(placed);
    SurrogateApproximation model =
        isFitted() && runs.showFunction()
            ? imitation(emulator, placed)
            : SurrogateApproximation.emulated(runs, emulator);
    return posterior(emulator, model, placed, objection);
  }

  /** The model may or may not have found the active inputs too. */
  private SurrogateApproximation imitation(Emulator emulator, Points nodes) {
    return Stream.of(active, all(distribution))
        .limit(active.length < distribution.dimension() ? 2 : 1)
        .map(
            some ->
                SurrogateApproximation.imitated(
                    runs.inputs(some),
                    sites(nodes, some),
                    emulator,
                    Matrices.entries(distribution.scales(), some)))
        .min(Comparator.comparingDouble(model -> Vectors.mean(runs.atTests(model.variances()))))
        .orElseThrow();
  }

  private Emulator emulator(Points nodes) {
    return Emulator.of(priors, runs, sites(nodes, active));
  }

  private Posterior posterior(
      Emulator emulator, SurrogateApproximation model, Points nodes, Optional<Warning> objection) {
    // As in Akaike's criterion, each fitted parameter flatters the fit by two squared errors.
    // The bends do not count: in trials they flattered it too little to tell.
    double optimism = 2.0 * parameterCount / runs.size();
    Result ise = IsePosterior.of(runs, emulator, model, runs.errors(), nodes, optimism);

    double mean = Vectors.mean(runs.atNodes(emulator.responses()));
    double[] constant = Vectors.filled(runs.size() + nodes.size(), mean);
    SurrogateApproximation flat =
        new SurrogateApproximation(
            constant,
            new double[constant.length],
            Vectors.difference(Vectors.linear(1, model.values(), 1, model.gaps()), constant));
    double[] deviations = Vectors.difference(runs.responses(), constant);
    Result variance = IsePosterior.of(runs, emulator, flat, deviations, nodes, optimism);
    double square = runs.unit() * runs.unit();
    return new Posterior(
        withBoundary(ise).times(square),
        withBoundary(variance).times(square),
        runs.centre() + runs.unit() * mean,
        ise.predictedShare(),
        Math.max(
            0, 1 - Vectors.meanSquare(emulator.residuals()) / Vectors.meanSquare(runs.responses())),
        ise.map(),
        objection,
        ise.gap().times(runs.unit()),
        variance.gap().times(runs.unit()),
        runs.inUsersUnits(runs.atNodes(model.values())),
        new InputEffects(
            emulator.best(),
            new Observations(runs.points(), Vectors.scaled(runs.unit(), runs.responses())),
            active,
            distribution,
            nodes),
        EmulatorState.of(emulator, runs, active));
  }

  /** Where runs fail, it is not known just which nodes count. */
  private LogStudentPosterior withBoundary(Result found) {
    return found
        .posterior()
        .widenedBy(
            Math.sqrt(
                Distributions.varianceByBoundary(
                    distribution, found.map().nodes(), found.map().expected())));
  }

  private PredictionPoints sites(Points nodes, int[] inputs) {
    return new PredictionPoints(
        Coordinates.select(runs.points(), inputs),
        runs.blocks(),
        Coordinates.select(nodes, inputs));
  }
}
