package dev.drover.cli;

import dev.drover.assess.ErrorModel;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.KrigingFit.Goal;
import dev.drover.kriging.KrigingFit.LengthScales;
import dev.drover.kriging.Trend;
import dev.drover.table.internal.InputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code assess} that say how the model of the errors is fitted. */
final class ErrorModelOptions {
  enum FittedTrend {
    CONSTANT,
    LINEAR
  }

  @Mixin NuggetOption nugget;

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

  /** Returns whether the nugget is fitted, which by default it is along with the length scale. */
  boolean fitsNugget(Optional<Kernel> given) {
    return nugget.isFitted(given);
  }

  ErrorModel model(Kernel shape, Optional<Kernel> given) {
    ErrorModel model = withLengthScales(shape, given);
    return fitsNugget(given) ? model.withFittedNugget() : model.withNugget(nugget.value());
  }

  private ErrorModel withLengthScales(Kernel shape, Optional<Kernel> given) {
    if (!perInput && criterion == null && trend == null) {
      return given.map(ErrorModel::of).orElseGet(() -> ErrorModel.fitted(shape));
    }
    if (given.isPresent()) {
      throw new InputException(
          "--length-scale leaves nothing for --per-input, --fit-by or --trend to fit,"
              + " and nor does a kernel without a length scale");
    }
    KrigingFit fit =
        KrigingFit.of(shape).with(perInput ? LengthScales.PER_INPUT : LengthScales.SHARED);
    if (criterion != null) {
      fit = fit.by(Names.parse("--fit-by", criterion, Goal.values()));
    }
    if (trend != null) {
      fit = fit.with(Trend.valueOf(Names.parse("--trend", trend, FittedTrend.values()).name()));
    }
    return ErrorModel.fitted(
        fitsNugget(given) ? fit.withFittedNugget() : fit.withNugget(nugget.value()));
  }
}
