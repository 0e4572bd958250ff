package dev.drover.cli.internal;

import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.KrigingFit.Goal;
import dev.drover.kriging.KrigingFit.LengthScales;
import dev.drover.kriging.Trend;
import dev.drover.study.internal.Names;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code assess} that say how the model of the errors is fitted. */
public final class ErrorModelOptions {
  enum FittedTrend {
    CONSTANT,
    LINEAR
  }

  @Option(names = "--per-input", description = "Fit a length scale for each input.")
  boolean perInput;

  @Option(
      names = "--fit-by",
      paramLabel = "NAME",
      description = "Fit the length scales by likelihood or leave-one-out.")
  @OneOf(Goal.class)
  @Nullable String criterion;

  @Option(
      names = "--trend",
      paramLabel = "NAME",
      description = "Fit the length scales around a constant or linear trend.")
  @OneOf(FittedTrend.class)
  @Nullable String trend;

  /** Returns how the length scales are fitted, unless in the usual way. */
  public @Nullable UnaryOperator<KrigingFit> fitting() {
    return perInput || criterion != null || trend != null ? this::configure : null;
  }

  private KrigingFit configure(KrigingFit usual) {
    KrigingFit fit = usual.with(perInput ? LengthScales.PER_INPUT : LengthScales.SHARED);
    if (criterion != null) {
      fit = fit.by(Names.parse("--fit-by", criterion, Goal.values()));
    }
    return trend == null
        ? fit
        : fit.with(Trend.valueOf(Names.parse("--trend", trend, FittedTrend.values()).name()));
  }
}
