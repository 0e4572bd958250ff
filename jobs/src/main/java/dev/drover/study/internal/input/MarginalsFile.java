package dev.drover.study.internal.input;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.drover.distribution.Marginal;
import dev.drover.distribution.internal.Coding;
import dev.drover.distribution.internal.InputLaw;
import dev.drover.linalg.internal.Vectors;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.input.DeclaredInputs.Correlation;
import dev.drover.study.internal.input.DeclaredInputs.Declared;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Suggestion;
import dev.drover.table.internal.hocon.HoconFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads a {@code .conf} of named marginals, with any dependence and constraints. The marginals form
 * a list, since HOCON keys have no order.
 */
public final class MarginalsFile {
  private static final String INPUTS = "inputs";
  private static final String NAME = "name";
  private static final String TYPE = "type";
  private static final String TRUNCATED = "truncated";
  private static final String LOWER = "lower";
  private static final String UPPER = "upper";
  private static final String LOCATION = "location";
  private static final String SCALE = "scale";
  private static final String MEAN = "mean";
  private static final String SD = "sd";
  private static final String LOG_MEAN = "log-mean";
  private static final String LOG_SD = "log-sd";
  private static final String VALUES = "values";
  private static final String PROBABILITIES = "probabilities";
  private static final String DEPENDENCE = "dependence";
  private static final String CONSTRAINTS = "constraints";
  private static final String COPULA = "copula";
  private static final String SPEARMAN = "spearman";
  private static final int MAX_CATEGORIES = 1000;
  private static final String FORM =
      "The file lists the inputs, as in inputs = [{name = load, type = normal, mean = 30, sd = 8}].";

  private enum Type {
    UNIFORM,
    NORMAL,
    LOG_NORMAL,
    TRIANGULAR,
    BETA,
    WEIBULL,
    GUMBEL,
    LOG_UNIFORM,
    INTEGER,
    CATEGORICAL;

    List<String> parameters() {
      return switch (this) {
        case UNIFORM, LOG_UNIFORM, INTEGER -> List.of(LOWER, UPPER);
        case CATEGORICAL -> List.of(VALUES, PROBABILITIES);
        case NORMAL -> List.of(MEAN, SD);
        case LOG_NORMAL -> List.of(LOG_MEAN, LOG_SD, MEAN, SD, LOCATION);
        case TRIANGULAR -> List.of(LOWER, "mode", UPPER);
        case BETA -> List.of("alpha", "beta", LOWER, UPPER);
        case WEIBULL -> List.of("shape", SCALE, LOCATION);
        case GUMBEL -> List.of(LOCATION, SCALE);
      };
    }
  }

  private MarginalsFile() {}

  /** Returns the inputs in the order of the file. */
  public static DeclaredInputs read(Location file) {
    ConfigObject root = HoconFile.resolve(HoconFile.parse(file), file).root();
    Section top = new Section(root, "");
    top.allowOnly(List.of(INPUTS, DEPENDENCE, CONSTRAINTS), FORM);
    if (!(root.get(INPUTS) instanceof ConfigList list) || list.isEmpty()) {
      throw new InputException(file + ": has no list of inputs. " + FORM);
    }
    List<Declared> inputs = new ArrayList<>();
    for (ConfigValue item : list) {
      if (!(item instanceof ConfigObject object)) {
        throw new InputException(HoconFile.place(item) + ": an input goes in braces. " + FORM);
      }
      String name = new Section(object, "").text(NAME);
      Section input = new Section(object, "input " + name + ": ");
      if (inputs.stream().map(Declared::name).anyMatch(name::equalsIgnoreCase)) {
        throw input.problem(object, "an earlier input has the same name");
      }
      inputs.add(declared(name, input, file));
    }
    return new DeclaredInputs(List.copyOf(inputs), correlations(top, inputs), constraints(top));
  }

  private static Declared declared(String name, Section input, Location file) {
    Type type =
        Names.parse(input.prefix(input.required(TYPE)) + TYPE, input.text(TYPE), Type.values());
    List<String> keys = new ArrayList<>(type.parameters());
    keys.addAll(
        type.compareTo(Type.LOG_UNIFORM) < 0
            ? List.of(NAME, TYPE, TRUNCATED)
            : List.of(NAME, TYPE));
    input.allowOnly(keys, "The keys are " + String.join(", ", keys) + ".");
    try {
      InputLaw law = law(type, input);
      String description =
          Names.of(type)
              + keys.stream()
                  .filter(key -> input.has(key) && !key.equals(NAME) && !key.equals(TYPE))
                  .map(key -> ", " + key + " " + input.required(key).unwrapped())
                  .collect(Collectors.joining());
      if (law.coding() instanceof Coding.Levels levels) {
        return new Declared(
            Input.Category.of(name, levels, labels(input), Input.Category.Others.REFUSED),
            law,
            description);
      }
      String complaint =
          "is outside the range from %s to %s that --distribution %s gives this input."
              .formatted(law.bounds().low(), law.bounds().high(), file);
      return new Declared(
          new Input.Numeric(
              name, law.coding(), law.bounds(), complaint, type == Type.INTEGER, Input.Gaps.NONE),
          law,
          description);
    } catch (IllegalArgumentException e) {
      throw new InputException(input.prefix(input.object()) + e.getMessage(), e);
    }
  }

  private static InputLaw law(Type type, Section input) {
    return switch (type) {
      case UNIFORM -> real(Marginal.uniform(input.number(LOWER), input.number(UPPER)), input);
      case NORMAL -> real(Marginal.normal(input.number(MEAN), input.number(SD)), input);
      case LOG_NORMAL -> real(logNormal(input), input);
      case TRIANGULAR ->
          real(
              Marginal.triangular(input.number(LOWER), input.number("mode"), input.number(UPPER)),
              input);
      case BETA ->
          real(
              Marginal.beta(
                  input.number("alpha"),
                  input.number("beta"),
                  input.number(LOWER, 0),
                  input.number(UPPER, 1)),
              input);
      case WEIBULL ->
          real(
              Marginal.weibull(input.number("shape"), input.number(SCALE))
                  .shifted(input.number(LOCATION, 0)),
              input);
      case GUMBEL -> real(Marginal.gumbel(input.number(LOCATION), input.number(SCALE)), input);
      case LOG_UNIFORM -> InputLaw.LogUniform.of(input.number(LOWER), input.number(UPPER));
      case INTEGER -> InputLaw.Whole.of(input.number(LOWER), input.number(UPPER));
      case CATEGORICAL -> categorical(input);
    };
  }

  private static InputLaw real(Marginal whole, Section input) {
    return new InputLaw.Real(input.has(TRUNCATED) ? truncated(whole, input) : whole);
  }

  private static List<String> labels(Section input) {
    ConfigList values = input.list(VALUES, "Write values = [S235, S355].");
    if (values.isEmpty() || values.size() > MAX_CATEGORIES) {
      throw input.problem(
          values, "there must be 1 to %s values, not %s".formatted(MAX_CATEGORIES, values.size()));
    }
    return values.stream()
        .map(
            value -> {
              if (value.unwrapped() == null
                  || value instanceof ConfigObject
                  || value instanceof ConfigList) {
                throw input.problem(
                    value, "a value must be a text or a number, in quotes if need be");
              }
              return value.atKey(VALUES).getString(VALUES).strip();
            })
        .toList();
  }

  private static InputLaw categorical(Section input) {
    int count = labels(input).size();
    double[] probabilities =
        input.has(PROBABILITIES)
            ? input.list(PROBABILITIES, "Write probabilities = [0.7, 0.3].").stream()
                .mapToDouble(value -> input.number("a probability", value))
                .toArray()
            : Vectors.filled(count, 1.0 / count);
    if (probabilities.length != count) {
      throw input.problem(
          input.required(PROBABILITIES),
          "there are %s probabilities for %s values".formatted(probabilities.length, count));
    }
    return InputLaw.Categorical.of(probabilities);
  }

  private static Marginal logNormal(Section input) {
    double location = input.number(LOCATION, 0);
    boolean ofLogarithm = input.has(LOG_MEAN) || input.has(LOG_SD);
    if (ofLogarithm == (input.has(MEAN) || input.has(SD))) {
      throw input.problem(input.object(), "give either log-mean and log-sd, or mean and sd");
    }
    if (ofLogarithm) {
      return Marginal.logNormal(input.number(LOG_MEAN), input.number(LOG_SD)).shifted(location);
    }
    double mean = input.number(MEAN) - location;
    double variation = input.number(SD) / mean;
    if (!(mean > 0 && variation > 0)) {
      throw input.problem(input.object(), "mean must be above " + location + ", and sd above 0");
    }
    double logVariance = StrictMath.log1p(variation * variation);
    return Marginal.logNormal(StrictMath.log(mean) - logVariance / 2, Math.sqrt(logVariance))
        .shifted(location);
  }

  private static Marginal truncated(Marginal whole, Section input) {
    String form = "Write truncated { lower = …, upper = … }, with one bound or both.";
    if (!(input.required(TRUNCATED) instanceof ConfigObject object) || object.isEmpty()) {
      throw input.problem(input.required(TRUNCATED), "the truncation has no bounds. " + form);
    }
    Section bounds = new Section(object, input.subject());
    bounds.allowOnly(List.of(LOWER, UPPER), form);
    return whole.truncated(
        bounds.number(LOWER, Double.NEGATIVE_INFINITY),
        bounds.number(UPPER, Double.POSITIVE_INFINITY));
  }

  private static List<Correlation> correlations(Section top, List<Declared> inputs) {
    if (!top.has(DEPENDENCE)) {
      return List.of();
    }
    String form = "Write dependence { copula = normal, spearman = [[flow, friction, -0.5]] }.";
    if (!(top.required(DEPENDENCE) instanceof ConfigObject object)) {
      throw top.problem(top.required(DEPENDENCE), "the dependence goes in braces. " + form);
    }
    Section section = new Section(object, "dependence: ");
    section.allowOnly(List.of(COPULA, SPEARMAN), form);
    if (section.has(COPULA) && !section.text(COPULA).equalsIgnoreCase("normal")) {
      throw section.problem(
          section.required(COPULA), "the copula must be normal, not " + section.text(COPULA));
    }
    Map<Set<String>, Correlation> pairs = new LinkedHashMap<>();
    for (ConfigValue item : section.list(SPEARMAN, form)) {
      if (!(item instanceof ConfigList triple) || triple.size() != 3) {
        throw section.problem(
            item, "each correlation is a list of two inputs and a number. " + form);
      }
      String first = ordered(section, triple.get(0), inputs);
      String second = ordered(section, triple.get(1), inputs);
      double value = section.number("a correlation", triple.get(2));
      if (first.equals(second) || !(Math.abs(value) < 1)) {
        throw section.problem(
            item,
            "a correlation is between two different inputs, and above -1 and below 1, but that of %s and %s is %s"
                .formatted(first, second, value));
      }
      Correlation earlier =
          pairs.put(
              Set.of(first, second),
              new Correlation(first, second, value, section.prefix(section.required(SPEARMAN))));
      if (earlier != null && earlier.spearman() != value) {
        throw section.problem(
            item,
            "%s and %s have two correlations, %s and %s"
                .formatted(first, second, earlier.spearman(), value));
      }
    }
    return List.copyOf(pairs.values());
  }

  /** Returns the name of an input that has ranks. */
  private static String ordered(Section section, ConfigValue value, List<Declared> inputs) {
    String name = String.valueOf(value.unwrapped()).strip();
    Declared found =
        inputs.stream()
            .filter(input -> input.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    section.problem(
                        value,
                        "there is no input \"%s\".%s"
                            .formatted(
                                name,
                                Suggestion.hint(
                                    name, inputs.stream().map(Declared::name).toList()))));
    if (found.input() instanceof Input.Category) {
      throw section.problem(
          value,
          "the categories of %s have no order, and so no rank correlation: give a table of samples as the distribution"
              .formatted(name));
    }
    return found.name();
  }

  private static List<Constraint> constraints(Section top) {
    String form = "Write constraints = [\"a + b <= 1.4\"].";
    return !top.has(CONSTRAINTS)
        ? List.of()
        : top.list(CONSTRAINTS, form).stream()
            .map(
                item -> {
                  if (!(item.unwrapped() instanceof String text)) {
                    throw top.problem(item, "a constraint is a text in quotes. " + form);
                  }
                  return new Constraint(text, HoconFile.place(item));
                })
            .toList();
  }
}
