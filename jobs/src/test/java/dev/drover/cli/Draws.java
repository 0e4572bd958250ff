package dev.drover.cli;

import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.points.internal.Seeds;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/**
 * An experiment that costs nothing: one uniform draw, scaled by the cell. It can be made to fail.
 */
public final class Draws implements Experiment {
  static final AtomicInteger RUNS = new AtomicInteger();
  static final AtomicBoolean FAILING = new AtomicBoolean();

  /** Scale 9 waits at this gate, and all other replications count it down. */
  static final AtomicReference<CountDownLatch> GATE = new AtomicReference<>(new CountDownLatch(0));

  private static final Parameter<Integer> SCALE =
      Parameter.integer("scales", 1, 9).byDefault(1).column("scale").unpaired();
  private static final Parameter<Double> OFFSET = Parameter.number("offset", 0, 9).byDefault(0);

  /** Returns the draw of the replication with the given seed. */
  static double draw(long seed) {
    return new SplittableRandom(Seeds.derive(seed, "draw")).nextDouble();
  }

  @Override
  public String name() {
    return "draws";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SCALE, OFFSET);
  }

  @Override
  public Layout layout() {
    return Layout.labels("kind").values("value");
  }

  @Override
  public void run(Trial trial) {
    RUNS.incrementAndGet();
    if (trial.get(SCALE) < 9) {
      GATE.get().countDown();
    } else {
      awaitTheOthers();
    }
    double draw = new SplittableRandom(trial.seed("draw")).nextDouble();
    if (FAILING.get() && draw < 0.2) {
      throw new IllegalStateException("too small");
    }
    double value = trial.get(OFFSET) + trial.get(SCALE) * draw;
    trial.row("uniform").set("value", FAILING.get() && draw > 0.8 ? Double.NaN : value);
  }

  private static void awaitTheOthers() {
    try {
      if (!GATE.get().await(3, TimeUnit.MINUTES)) {
        throw new IllegalStateException("the other replications were held up");
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void present(Results results, Report report) {
    report.means("Means", results, "value", "kind");
    if (results.distinct("offset").contains("7")) {
      throw new IllegalStateException("unlucky");
    }
  }
}
