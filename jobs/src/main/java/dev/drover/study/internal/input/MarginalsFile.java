package dev.drover.study.internal.input;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.drover.distribution.Marginal;
import dev.drover.study.internal.Names;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Suggestion;
import dev.drover.table.internal.hocon.HoconFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Reads a {@code .conf} of named marginals. They form a list, since HOCON keys have no order. */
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
  private static final String FORM =
      "The file lists the inputs, as in inputs = [{name = load, type = normal, mean = 30, sd = 8}].";

  private enum Type {
    UNIFORM,
    NORMAL,
    LOG_NORMAL,
    TRIANGULAR,
    BETA,
    WEIBULL,
    GUMBEL;

    List<String> parameters() {
      return switch (this) {
        case UNIFORM -> List.of(LOWER, UPPER);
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

  /** Returns the marginals by name, in the order of the file. */
  public static Map<String, Marginal> read(Location file) {
    ConfigObject root = HoconFile.resolve(HoconFile.parse(file), file).root();
    new Section(root, "").allowOnly(List.of(INPUTS), FORM);
    if (!(root.get(INPUTS) instanceof ConfigList list) || list.isEmpty()) {
      throw new InputException(file + ": has no list of inputs. " + FORM);
    }
    Map<String, Marginal> marginals = new LinkedHashMap<>();
    for (ConfigValue item : list) {
      if (!(item instanceof ConfigObject object)) {
        throw new InputException(HoconFile.place(item) + ": an input goes in braces. " + FORM);
      }
      String name = new Section(object, "").text(NAME);
      Section input = new Section(object, "input " + name + ": ");
      if (marginals.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
        throw input.problem(object, "an earlier input has the same name");
      }
      marginals.put(name, marginal(input));
    }
    return Collections.unmodifiableMap(marginals);
  }

  private static Marginal marginal(Section input) {
    String typeName = input.text(TYPE);
    Type type = Names.parse(input.prefix(input.required(TYPE)) + TYPE, typeName, Type.values());
    List<String> keys = new ArrayList<>(type.parameters());
    keys.addAll(List.of(NAME, TYPE, TRUNCATED));
    input.allowOnly(keys, "The keys are " + String.join(", ", keys) + ".");
    try {
      Marginal whole = untruncated(type, input);
      return input.has(TRUNCATED) ? truncated(whole, input) : whole;
    } catch (IllegalArgumentException e) {
      throw new InputException(input.prefix(input.object) + e.getMessage(), e);
    }
  }

  private static Marginal untruncated(Type type, Section input) {
    return switch (type) {
      case UNIFORM -> Marginal.uniform(input.number(LOWER), input.number(UPPER));
      case NORMAL -> Marginal.normal(input.number(MEAN), input.number(SD));
      case LOG_NORMAL -> logNormal(input);
      case TRIANGULAR ->
          Marginal.triangular(input.number(LOWER), input.number("mode"), input.number(UPPER));
      case BETA ->
          Marginal.beta(
              input.number("alpha"),
              input.number("beta"),
              input.number(LOWER, 0),
              input.number(UPPER, 1));
      case WEIBULL ->
          Marginal.weibull(input.number("shape"), input.number(SCALE))
              .shifted(input.number(LOCATION, 0));
      case GUMBEL -> Marginal.gumbel(input.number(LOCATION), input.number(SCALE));
    };
  }

  private static Marginal logNormal(Section input) {
    double location = input.number(LOCATION, 0);
    boolean ofLogarithm = input.has(LOG_MEAN) || input.has(LOG_SD);
    if (ofLogarithm == (input.has(MEAN) || input.has(SD))) {
      throw input.problem(input.object, "give either log-mean and log-sd, or mean and sd");
    }
    if (ofLogarithm) {
      return Marginal.logNormal(input.number(LOG_MEAN), input.number(LOG_SD)).shifted(location);
    }
    double mean = input.number(MEAN) - location;
    double variation = input.number(SD) / mean;
    if (!(mean > 0 && variation > 0)) {
      throw input.problem(input.object, "mean must be above " + location + ", and sd above 0");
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
    Section bounds = new Section(object, input.subject);
    bounds.allowOnly(List.of(LOWER, UPPER), form);
    return whole.truncated(
        bounds.number(LOWER, Double.NEGATIVE_INFINITY),
        bounds.number(UPPER, Double.POSITIVE_INFINITY));
  }

  /** An object of the file, and what to call it in a message. */
  private record Section(ConfigObject object, String subject) {
    boolean has(String key) {
      return object.containsKey(key);
    }

    void allowOnly(List<String> keys, String advice) {
      for (String key : new TreeSet<>(object.keySet())) {
        if (!keys.contains(key)) {
          throw problem(
              required(key),
              "unknown key \"%s\".%s %s".formatted(key, Suggestion.hint(key, keys), advice));
        }
      }
    }

    ConfigValue required(String key) {
      ConfigValue value = object.get(key);
      if (value == null) {
        throw problem(
            object,
            "the key \"%s\" is missing.%s"
                .formatted(
                    key,
                    Suggestion.nearest(key, new TreeSet<>(object.keySet()))
                        .map(near -> " Is \"" + near + "\" meant for it?")
                        .orElse("")));
      }
      return value;
    }

    String text(String key) {
      ConfigValue value = required(key);
      if (!(value.unwrapped() instanceof String text) || text.isBlank()) {
        throw problem(value, key + " must be a text that is not empty, in quotes if need be");
      }
      return text.strip();
    }

    double number(String key) {
      ConfigValue value = required(key);
      String text = String.valueOf(value.unwrapped());
      try {
        return new BigDecimal(text.strip()).doubleValue();
      } catch (NumberFormatException e) {
        throw new InputException(
            "%s%s must be a finite number, not %s".formatted(prefix(value), key, text), e);
      }
    }

    double number(String key, double fallback) {
      return has(key) ? number(key) : fallback;
    }

    InputException problem(ConfigValue value, String what) {
      return new InputException(prefix(value) + what);
    }

    String prefix(ConfigValue value) {
      return HoconFile.place(value) + ": " + subject;
    }
  }
}
