package dev.drover.cli;

import dev.drover.distribution.Marginal;
import dev.drover.points.Points;
import dev.drover.report.internal.Console;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Suggestion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that say which columns are inputs and which responses, and how inputs are
 * distributed.
 */
final class InputOptions {
  private static final String DEFAULT_OBSERVED = "y";
  private static final String DEFAULT_PREDICTED = "yhat";
  private static final String UNIT = "unit";

  private enum Scale {
    AUTO,
    NONE
  }

  @Option(
      names = "--observed",
      paramLabel = "COL",
      description = "The column of true responses. Default: y.")
  @Nullable String observed;

  @Option(
      names = "--predicted",
      paramLabel = "COL",
      split = ",",
      description = "The column of the model's predictions, or one for each model. Default: yhat.")
  List<String> predicted = new ArrayList<>();

  @Mixin InputColumns chosen;

  @Option(
      names = "--distribution",
      paramLabel = "unit|FILE",
      description =
          "Where accuracy matters: the unit cube (default), a .conf of marginals,"
              + " or a table of samples.")
  String distribution = UNIT;

  @Option(
      names = "--scale",
      paramLabel = "auto|none",
      description =
          "Measure each input in sqrt(12) standard deviations (auto, the default),"
              + " or in its own units.")
  @OneOf(Scale.class)
  String scale = "auto";

  String observed() {
    return observed != null ? observed : DEFAULT_OBSERVED;
  }

  String predicted() {
    return allPredicted().get(0);
  }

  List<String> allPredicted() {
    return predicted.isEmpty() ? List.of(DEFAULT_PREDICTED) : predicted;
  }

  private ColumnRoles columns() {
    return new ColumnRoles(
        chosen.named,
        chosen.ignored,
        Stream.concat(Stream.of(observed()), allPredicted().stream()).toList(),
        Stream.concat(Stream.ofNullable(observed), predicted.stream()).toList());
  }

  /** Returns the file that {@code --distribution} names, if it does. */
  @Nullable Location distributionFile() {
    return distribution.equalsIgnoreCase(UNIT) ? null : Location.of(distribution);
  }

  /** Returns the space when there is no table, but perhaps a {@code --dimension}. */
  InputSpace resolve(@Nullable Integer dimension) {
    if (distributionFile() != null) {
      return resolve(List.of());
    }
    if (dimension == null) {
      throw new InputException(
          "nothing tells the inputs: give --train FILE, --candidates FILE or --dimension D,"
              + " or --distribution FILE");
    }
    if (!chosen.named.isEmpty() && chosen.named.size() != dimension) {
      throw new InputException(
          "--inputs names %s columns, but --dimension is %s"
              .formatted(chosen.named.size(), dimension));
    }
    return scaled(
        InputSpace.unitCube(
            chosen.named.isEmpty()
                ? IntStream.rangeClosed(1, dimension).mapToObj(j -> "x" + j).toList()
                : ColumnRoles.checked(chosen.named, chosen.named)));
  }

  /**
   * Returns the space of a table's input columns.
   *
   * @param others the command's other tables, in which an ignored column may be instead
   */
  InputSpace resolve(Columns columns, List<Columns> others) {
    return resolve(Stream.concat(Stream.of(columns), others.stream()).toList());
  }

  private InputSpace resolve(List<Columns> tables) {
    chosen.requireOneWay();
    Location file = distributionFile();
    if (file == null) {
      return scaled(InputSpace.unitCube(columns().besideResponses(tables)));
    }
    if (!file.exists()) {
      throw new InputException(
          "--distribution takes unit, a .conf of marginals or a table of samples,"
              + " and there is no file "
              + file);
    }
    boolean conf = file.name().toLowerCase(Locale.ROOT).endsWith(".conf");
    return scaled(conf ? ofMarginals(file, tables) : ofSample(file, tables));
  }

  private InputSpace scaled(InputSpace space) {
    return Names.parse("--scale", scale, Scale.values()) == Scale.AUTO ? space : space.unscaled();
  }

  private InputSpace ofSample(Location file, List<Columns> tables) {
    PointTable sample = PointTable.open(file);
    List<String> names =
        columns()
            .besideResponses(Stream.concat(tables.stream(), Stream.of(sample.columns())).toList());
    Points rows = sample.read(PointReader.unbounded(names));
    if (rows.size() == 0) {
      throw new InputException("--distribution " + file + " has no rows");
    }
    return InputSpace.ofSample(names, rows);
  }

  private InputSpace ofMarginals(Location file, List<Columns> tables) {
    Map<String, Marginal> marginals = MarginalsFile.read(file);
    List<String> declared = List.copyOf(marginals.keySet());
    List<String> kept = new ArrayList<>(chosen.named.isEmpty() ? declared : List.of());
    chosen.named.forEach(name -> kept.add(requireDeclared(name, declared, file, "")));
    for (String name : chosen.ignored) {
      if (tables.isEmpty()) {
        requireDeclared(name, declared, file, "");
      }
      spelling(name, declared).ifPresent(kept::remove);
    }
    List<String> names = ColumnRoles.checked(kept, declared);
    if (!tables.isEmpty()) {
      requireColumns(names, file, tables, name -> spelling(name, declared).isPresent());
    }
    return InputSpace.ofMarginals(names, names.stream().map(marginals::get).toList(), file);
  }

  /** Requires that the first table's inputs are those with a marginal: none is silently dropped. */
  private void requireColumns(
      List<String> names, Location file, List<Columns> tables, Predicate<String> isDeclared) {
    Columns columns = tables.get(0);
    List<String> spelt = names.stream().map(name -> ColumnRoles.spelling(name, columns)).toList();
    if (chosen.named.isEmpty()) {
      for (String response : columns().responses()) {
        if (spelling(response, names).isPresent()) {
          throw new InputException(
              "%s makes \"%s\" an input, but that is the name of a response:"
                      .formatted(file, response)
                  + " name the responses with --observed and --predicted");
        }
      }
    }
    for (String name : columns().names(tables, isDeclared)) {
      if (!spelt.contains(name)) {
        requireDeclared(
            name, names, file, " Add one, or name the column in --ignore if it is not an input.");
      }
    }
  }

  private static String requireDeclared(
      String name, List<String> declared, Location file, String advice) {
    return spelling(name, declared)
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no marginal for \"%s\".%s%s"
                        .formatted(file, name, Suggestion.hint(name, declared), advice)));
  }

  private static Optional<String> spelling(String name, List<String> declared) {
    return declared.stream().filter(name.strip()::equalsIgnoreCase).findFirst();
  }

  /** Requires that another table has the inputs, and warns of columns that only it has. */
  void requireSameInputs(Columns columns, InputSpace space, Console console) {
    List<String> surplus = new ArrayList<>(columns().remaining(columns));
    space.names().forEach(name -> surplus.remove(ColumnRoles.spelling(name, columns)));
    if (chosen.named.isEmpty() && !surplus.isEmpty()) {
      console.warn(
          "the inputs are %s; the training table lacks %s, which is therefore ignored"
              .formatted(String.join(", ", space.names()), String.join(", ", surplus)));
    }
  }
}
