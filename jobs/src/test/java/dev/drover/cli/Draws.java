package dev.drover.cli;

import dev.drover.campaign.internal.Cell;
import dev.drover.campaign.internal.Experiment;
import dev.drover.campaign.internal.Phases;
import dev.drover.campaign.internal.Settings;
import dev.drover.campaign.internal.Summary;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An experiment that costs nothing: one uniform draw, scaled by the cell. It can be made to fail.
 */
public record Draws(List<Integer> scales, int offset) implements Experiment {
  static final AtomicInteger RUNS = new AtomicInteger();
  static final AtomicBoolean FAILING = new AtomicBoolean();

  /** The experiment named {@code draws}. */
  public static final class Provider implements Kind {
    @Override
    public String name() {
      return "draws";
    }

    @Override
    public Experiment configure(Settings settings) {
      return new Draws(
          settings.integers("scales", List.of(1), 1, 9), settings.integer("offset", 0, 0, 9));
    }
  }

  static double draw(long seed) {
    return new SplittableRandom(seed).nextDouble();
  }

  @Override
  public List<Cell> cells() {
    return scales.stream().map(scale -> Cell.of("scale", scale)).toList();
  }

  @Override
  public Set<String> gridKeys() {
    return Set.of("scales");
  }

  @Override
  public Layout layout() {
    return new Layout("kind", List.of("uniform"), List.of("value"), List.of("value"));
  }

  @Override
  public double[][] run(Cell cell, long seed, Phases phases) {
    RUNS.incrementAndGet();
    double draw = draw(seed);
    if (FAILING.get() && draw < 0.2) {
      throw new IllegalStateException("too small");
    }
    return new double[][] {
      {FAILING.get() && draw > 0.8 ? Double.NaN : offset + cell.integer("scale") * draw}
    };
  }

  @Override
  public Presentation present(Summary summary) {
    return new Presentation(
        "Draws", List.of(), Map.of(), "", List.of(new Grid("None", List.of("none"), List.of())));
  }
}
