package dev.drover.study.internal.input;

import dev.drover.Warning.Code;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.study.internal.JobContext;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Suggestion;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.TableOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of the inputs.
 *
 * @param distribution a file of marginals or a table of samples: absent for the unit cube
 * @param dimension the number of inputs, which is needed only if no file gives it
 * @param scaled whether length scales are in scaled units, rather than in the inputs' own
 * @param options how the tables that a job opens for itself are read
 */
public record InputSource(
    ColumnRoles roles,
    @Nullable Location distribution,
    @Nullable Integer dimension,
    boolean scaled,
    TableOptions options) {
  /** The name of the unit cube. */
  public static final String UNIT = "unit";

  private static final int MAX_DIMENSION = StationaryKernel.MAX_DIMENSION;

  /** Takes scaled units, and tables as they are found. */
  public InputSource(
      ColumnRoles roles, @Nullable Location distribution, @Nullable Integer dimension) {
    this(roles, distribution, dimension, true, TableOptions.NONE);
  }

  /** Returns the file of a distribution, unless it is {@code unit}. */
  public static @Nullable Location fileOf(String distribution) {
    return distribution.equalsIgnoreCase(UNIT) ? null : Location.of(distribution);
  }

  public InputSource with(ColumnRoles others) {
    return new InputSource(others, distribution, dimension, scaled, options);
  }

  /** Opens a table of points. */
  public PointTable open(Location table) {
    return PointTable.open(table.with(options));
  }

  /** Reads a whole table, if there is one. */
  public @Nullable Table readIfGiven(@Nullable Location table) {
    return table == null ? null : Table.read(table.with(options));
  }

  /** Returns the space of the first table, if there is one, which the others must share. */
  public InputSpace resolve(List<Columns> tables, JobContext context) {
    InputSpace space = resolveFirst(tables, context);
    tables.stream().skip(1).forEach(columns -> requireSameInputs(columns, space, context));
    return space;
  }

  /** Returns the space of the first table. A column that is ignored may be in another. */
  public InputSpace resolveFirst(List<Columns> tables, JobContext context) {

    if (dimension != null && (dimension < 1 || dimension > MAX_DIMENSION)) {
      throw new InputException(
          "--dimension must be from 1 to %s, not %s".formatted(MAX_DIMENSION, dimension));
    }
    InputSpace space =
        distribution != null ? read(distribution, tables, context) : unitCube(tables);
    if (dimension != null && dimension != space.names().size()) {
      throw new InputException(
          "--dimension is %s, but there are the %s inputs %s"
              .formatted(dimension, space.names().size(), String.join(", ", space.names())));
    }
    context.nameInputs(space.reader());
    tables.stream()
        .limit(1)
        .forEach(first -> TableWarnings.ofIndex(first, roles, space.names(), context));
    return scaled ? space : space.unscaled();
  }

  private InputSpace unitCube(List<Columns> tables) {
    if (!tables.isEmpty()) {
      roles.requireOneWay();
      return InputSpace.unitCube(roles.besideResponses(tables));
    }
    if (dimension == null) {
      throw new InputException(
          "nothing tells the inputs: give --train FILE, --candidates FILE or --dimension D,"
              + " or --distribution FILE");
    }
    List<String> named = roles.inputs();
    if (!named.isEmpty() && named.size() != dimension) {
      throw new InputException(
          "--inputs names %s columns, but --dimension is %s".formatted(named.size(), dimension));
    }
    return InputSpace.unitCube(
        named.isEmpty()
            ? IntStream.rangeClosed(1, dimension).mapToObj(j -> "x" + j).toList()
            : ColumnRoles.checked(named, named));
  }

  private InputSpace read(Location file, List<Columns> tables, JobContext context) {
    roles.requireOneWay();
    if (!file.exists()) {
      throw new InputException(
          "--distribution takes unit, a .conf of marginals or a table of samples,"
              + " and there is no file "
              + file);
    }
    boolean conf = file.name().toLowerCase(Locale.ROOT).endsWith(".conf");
    return conf ? ofMarginals(file, tables) : ofSample(file, tables, context);
  }

  private InputSpace ofSample(Location file, List<Columns> tables, JobContext context) {
    PointTable sample = open(file);

    List<String> names =
        roles.besideResponses(Stream.concat(tables.stream(), Stream.of(sample.columns())).toList());
    context.nameInputs(names);
    SampledInputs found = SampledInputs.of(sample, file.toString(), names, context);
    if (found.rows().size() == 0) {
      throw new InputException("--distribution " + file + " has no rows");
    }
    if (tables.isEmpty()) {
      TableWarnings.ofIndex(sample.columns(), roles, names, context);
    }
    return InputSpace.of(found, file.toString(), Optional.of(sample));
  }

  private InputSpace ofMarginals(Location file, List<Columns> tables) {
    DeclaredInputs marginals = MarginalsFile.read(file);
    List<String> declared = marginals.names();
    if (roles.along() != null
        && spelling(roles.along(), declared).isPresent()
        && roles.inputs().isEmpty()
        && spelling(roles.along(), roles.ignored()).isEmpty()) {
      throw new InputException(
          "%s gives %s a marginal, but with --along the error is the mean over its steps: leave it out of the file"
              .formatted(file, roles.along()));
    }
    List<String> kept = new ArrayList<>(roles.inputs().isEmpty() ? declared : List.of());
    roles.inputs().forEach(name -> kept.add(requireDeclared(name, declared, file, "")));
    for (String name : roles.ignored()) {
      if (tables.isEmpty()) {
        requireDeclared(name, declared, file, "");
      }
      spelling(name, declared).ifPresent(kept::remove);
    }
    List<String> names = ColumnRoles.checked(kept, declared);
    if (!tables.isEmpty()) {
      requireColumns(names, file, tables, name -> spelling(name, declared).isPresent());
    }
    return marginals.only(names).space();
  }

  /** Requires that the first table's inputs are those with a marginal: none is silently dropped. */
  private void requireColumns(
      List<String> names, Location file, List<Columns> tables, Predicate<String> isDeclared) {
    Columns columns = tables.get(0);
    List<String> spelt = names.stream().map(name -> ColumnRoles.spelling(name, columns)).toList();
    if (roles.inputs().isEmpty()) {
      for (String response : roles.responses(columns).stream().map(columns.names()::get).toList()) {
        if (spelling(response, names).isPresent()) {
          throw new InputException(
              "%s makes \"%s\" an input, but that is the name of a response:"
                      .formatted(file, response)
                  + " name the responses with --observed and --predicted");
        }
      }
    }
    for (String name : roles.names(tables, isDeclared)) {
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
  public void requireSameInputs(Columns columns, InputSpace space, JobContext context) {
    List<String> surplus = new ArrayList<>(roles.remaining(columns));
    space.names().forEach(name -> surplus.remove(ColumnRoles.spelling(name, columns)));
    if (roles.inputs().isEmpty() && !surplus.isEmpty()) {
      context.warn(
          Code.COLUMN_IGNORED,
          "the inputs are %s; the training table lacks %s, which is therefore ignored"
              .formatted(String.join(", ", space.names()), String.join(", ", surplus)));
    }
  }
}
