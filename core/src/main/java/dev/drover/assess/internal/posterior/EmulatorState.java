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
 * @param standardResiduals at each run, its left-out residual over the standard deviation of that
 */
public record EmulatorState(
    EmulatorPrior prior,
    Points runs,
    int[] active,
    double[] responses,
    double[] variances,
    double[] standardResiduals) {
  static EmulatorState of(Emulator emulator, Runs runs, int[] active) {
    double[] shape = Arrays.copyOf(emulator.shape(), runs.size());
    double level = Vectors.meanSquare(emulator.residuals()) / Vectors.mean(shape);
    double[] standard = new double[shape.length];
    Arrays.setAll(
        standard, i -> level > 0 ? emulator.residuals()[i] / Math.sqrt(level * shape[i]) : 0);
    return new EmulatorState(
        emulator.best(),
        runs.points(),
        active,
        runs.inUsersUnits(runs.atNodes(emulator.responses())),
        Vectors.scaled(level * runs.unit() * runs.unit(), runs.atNodes(emulator.shape())),
        standard);
  }
}
