package dev.drover.cli.internal;

import dev.drover.study.internal.runs.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that say what is required of a model, and which further measures of its error are
 * wanted.
 */
public final class RequestOptions {
  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability that the interval holds the truth. Default: 0.9.")
  @Nullable Double level;

  @Option(
      names = "--require-q2",
      paramLabel = "V",
      split = ",",
      description =
          "Exit with 0 if the interval shows that Q² reaches V, with 3 if it shows that Q² does"
              + " not, and with 4 if it leaves that open.")
  List<Double> requiredQ2 = new ArrayList<>();

  @Option(
      names = "--require-rmse",
      paramLabel = "V",
      split = ",",
      description =
          "The same for a root mean squared error of at most V. With both, a pass needs both."
              + " These and the next five take one value, or one for each response.")
  List<Double> requiredRmse = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      split = ",",
      description = "Also estimate the share of errors larger than T.")
  List<Double> tolerance = new ArrayList<>();

  @Option(
      names = "--error-quantile",
      paramLabel = "P",
      split = ",",
      description = "Also estimate the size that a share P of the errors stay within.")
  List<Double> quantile = new ArrayList<>();

  @Option(
      names = "--threshold",
      paramLabel = "V",
      split = ",",
      description = "Also estimate the probability that the true response is above V.")
  List<Double> threshold = new ArrayList<>();

  @Option(
      names = "--require-beyond",
      paramLabel = "P",
      split = ",",
      description = "Require that at most a share P of the errors are beyond the tolerance.")
  List<Double> requiredBeyond = new ArrayList<>();

  @Option(
      names = "--require-exceedance",
      paramLabel = "P",
      split = ",",
      description =
          "Require that the true response is above the threshold with a probability of at most P.")
  List<Double> requiredExceedance = new ArrayList<>();

  public Request request() {
    return new Request(
        level != null ? level : Request.USUAL_LEVEL,
        requiredQ2,
        requiredRmse,
        tolerance,
        quantile,
        threshold,
        requiredBeyond,
        requiredExceedance);
  }

  /** Returns one of these options that was given, if any was. */
  public Optional<String> anyGiven() {
    return level != null
        ? Optional.of("--level")
        : request().byOption().entrySet().stream()
            .filter(option -> !option.getValue().isEmpty())
            .map(Map.Entry::getKey)
            .findFirst();
  }
}
