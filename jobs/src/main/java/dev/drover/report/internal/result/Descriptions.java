package dev.drover.report.internal.result;

import dev.drover.assess.IntervalEstimate;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Points;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.Criteria;
import dev.drover.study.internal.CriterionSettings;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.Input;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.cell.DecimalMark;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts that the outputs of several jobs share. */
public final class Descriptions {
  private Descriptions() {}

  /** Returns the JSON of a result, which ends with every warning of its job. */
  public static Json withWarnings(Output output, JobContext context) {
    return output.toJson().with("codedWarnings", warnings(context));
  }

  /** Returns each with its code and the indices of its inputs. */
  private static List<Json> warnings(JobContext context) {
    return context.warnings().stream()
        .map(
            warning ->
                new Json()
                    .with("code", Names.of(warning.code()))
                    .with("inputs", warning.inputs())
                    .with("message", warning.message(context.inputs()::get)))
        .toList();
  }

  /** Writes a table of points, which come in batches. */
  public static void writePoints(Writer out, InputSpace space, Stream<Points> batches) {
    if (!space.reader().isPlain()) {
      writeCells(out, space.names(), batches.map(space::cells));
      return;
    }
    CsvOutput csv = CsvOutput.to(out, space.names());
    batches.forEach(
        points -> {
          for (double[] point : points.toArray()) {
            Arrays.stream(point).forEach(csv::number);
            csv.endRow();
          }
        });
    csv.flush();
  }

  /** Writes a table whose rows come in batches. */
  static void writeCells(Writer out, List<String> names, Stream<List<List<String>>> batches) {
    CsvOutput csv = CsvOutput.to(out, names);
    batches.forEach(
        rows -> {
          for (List<String> row : rows) {
            row.forEach(csv::text);
            csv.endRow();
          }
        });
    csv.flush();
  }

  /**
   * Returns the cells of some points as JSON has them: numbers, null for a gap, and text for a
   * category or a date.
   */
  static List<List<Object>> points(InputSpace space, List<List<String>> cells) {
    List<Input> inputs = space.reader().inputs();
    return cells.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(j -> value(inputs.get(j), row.get(j)))
                    .toList())
        .toList();
  }

  private static Object value(Input input, String cell) {
    if (!(input instanceof Input.Numeric numeric)) {
      return cell;
    }
    double number = DecimalMark.POINT.parse(cell);
    return numeric.isWhole() ? (Object) (long) number : (Object) number;
  }

  /** Returns an estimate with the ends of its interval. */
  public static Json estimate(IntervalEstimate found) {
    return new Json()
        .with("value", found.value())
        .with("low", found.low())
        .with("high", found.high());
  }

  /** Returns the names of the inputs, or their number if they are many. */
  public static String inputs(List<String> names) {
    int shown = 12;
    return names.size() <= shown ? String.join(", ", names) : names.size() + " inputs";
  }

  /** The family is as {@code --kernel} takes it, and the exponents as {@code --exponent} does. */
  public static Json kernel(Kernel kernel) {
    List<Kernel> factors = kernel.factors();
    Json json =
        new Json()
            .with(
                "family",
                factors.stream()
                    .map(factor -> Names.of(factor.family()))
                    .collect(Collectors.joining(",")))
            .with("form", Names.of(kernel.form()))
            .with("lengthScales", kernel.lengthScales());
    double[] exponents =
        factors.stream().flatMapToDouble(factor -> factor.exponent().stream()).toArray();
    return exponents.length == 0 ? json : json.with("exponents", exponents);
  }

  /**
   * Returns the values that the criteria read, under keys in camel case. JSON has no number for an
   * infinite power.
   */
  static Json parameters(CriterionSettings used) {
    Json json = new Json();
    used.parameters()
        .forEach(
            (name, value) ->
                json.with(
                    Pattern.compile("-(.)")
                        .matcher(name)
                        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT)),
                    value.equals(Double.POSITIVE_INFINITY) ? "Infinity" : value));
    return json;
  }

  /** Returns the kernel and those values in words. */
  static Map<String, String> facts(CriterionSettings used) {
    Map<String, String> facts = new LinkedHashMap<>();
    if (used.usesKernel()) {
      facts.put("Kernel", Words.kernel(used.kernel()));
    }
    List<String> values = new ArrayList<>();
    used.parameters()
        .forEach(
            (name, value) ->
                values.add(
                    name + " " + (value instanceof Double number ? Words.figure(number) : value)));
    if (!values.isEmpty()) {
      facts.put("Parameters", String.join(", ", values));
    }
    if (used.settings().nugget() > 0) {
      facts.put("The nugget applies to", Criteria.join(used.criteria(), Criteria::isOfKriging));
    }
    if (used.settings().trend() == Trend.LINEAR) {
      facts.put(
          "The trend applies to",
          Criteria.join(used.criteria(), each -> Definition.has(each, Trait.USES_TREND)));
    }
    return facts;
  }
}
