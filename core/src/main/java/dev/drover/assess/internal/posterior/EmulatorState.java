package dev.drover.assess.internal.posterior;

import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;

/**
 * What an emulator knows of one response at the nodes, before the test runs have corrected it:
 * enough to tell what a further run would add. All is in the units of the response.
 *
 * @param prior the process with the most weight
 * @param runs the points of all runs, with the test runs last
 * @param active the inputs that it reads
 * @param responses its prediction at each node
 * @param variances of those predictions
 * @param contradiction how far the left-out residuals contradict the emulator, from 0 to 1
 */
public record EmulatorState(
    EmulatorPrior prior,
    Points runs,
    int[] active,
    double[] responses,
    double[] variances,
    double contradiction) {
  /**
   * Normal residuals have a kurtosis of 3. From the first of these on they begin to contradict the
   * emulator, and at the second they do so wholly, as at a jump.
   */
  private static final double USUAL_KURTOSIS = 4;

  private static final double WILD_KURTOSIS = 8;

  static EmulatorState of(Emulator emulator, Runs runs, int[] active) {
    double[] shape = Arrays.copyOf(emulator.shape(), runs.size());
    double level = Vectors.meanSquare(emulator.residuals()) / Vectors.mean(shape);
    double[] squares = new double[shape.length];
    Arrays.setAll(squares, i -> emulator.residuals()[i] * emulator.residuals()[i] / shape[i]);
    double kurtosis =
        level > 0 ? Vectors.meanSquare(Vectors.scaled(1 / Vectors.mean(squares), squares)) : 0;
    return new EmulatorState(
        emulator.best(),
        runs.points(),
        active,
        runs.inUsersUnits(runs.atNodes(emulator.responses())),
        Vectors.scaled(level * runs.unit() * runs.unit(), runs.atNodes(emulator.shape())),
        Math.max(0, Math.min(1, (kurtosis - USUAL_KURTOSIS) / (WILD_KURTOSIS - USUAL_KURTOSIS))));
  }
}
