package dev.drover.campaign.internal.plan;

import dev.drover.campaign.Parameter;
import dev.drover.internal.Wrapping;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.Suggestion;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A parameter as the runner sees it. Its values are kept as text, so that any cell can be stored.
 *
 * @param parser makes a value of its text
 * @param spelling checks the text of one item, and returns its one spelling
 * @param defaults the items that stand in for an absent key
 */
public record Key<T>(
    String key,
    String name,
    Function<String, T> parser,
    UnaryOperator<String> spelling,
    List<String> defaults,
    Set<Trait> traits) {
  /** Defined by {@link Parameter}. */
  @SuppressWarnings("unchecked") // A class literal cannot have the wildcard.
  public static final Wrapping<Parameter<?>, Key<?>> IN_PARAMETER =
      new Wrapping<>((Class<Parameter<?>>) (Class<?>) Parameter.class);

  /** What sets a parameter apart from plain text. */
  enum Trait {
    NUMERIC,
    FILE,
    LIST,
    COLUMN,
    UNPAIRED
  }

  public static <T> Key<T> of(String key, Function<String, T> parser) {
    UnaryOperator<String> checked =
        text -> {
          Objects.requireNonNull(parser.apply(text), key);
          return text;
        };
    return new Key<>(key, key, parser, checked, List.of(), Set.of());
  }

  public static Key<String> file(String key) {
    return of(key, text -> text).with(Trait.FILE);
  }

  public static Key<Integer> integer(String key, int least, int most) {
    return numeric(key, text -> whole(text, least, most));
  }

  public static Key<Double> number(String key, double least, double most) {
    return numeric(
        key,
        text -> {
          double number = Words.number(text.strip().replaceFirst("^(-?)\\.", "$10."));
          if (!(number >= least && number <= most && Double.isFinite(number))) {
            throw new IllegalArgumentException(
                "must be a number from %s to %s, not %s"
                    .formatted(Words.exact(least), Words.exact(most), text));
          }
          return number;
        });
  }

  public static <T> Key<T> choice(String key, List<T> choices) {
    List<String> names = choices.stream().map(Words::exact).toList();
    return of(
        key,
        text -> {
          if (!names.contains(text)) {
            throw new IllegalArgumentException(Suggestion.mustBeOneOf(text, names));
          }
          return choices.get(names.indexOf(text));
        });
  }

  private static <T> Key<T> numeric(String key, Function<String, T> parser) {
    return new Key<>(
        key,
        key,
        parser,
        text -> Words.exact(parser.apply(text)),
        List.of(),
        Set.of(Trait.NUMERIC));
  }

  private static int whole(String text, int least, int most) {
    String problem = "must be a whole number from %s to %s, not %s".formatted(least, most, text);
    int number;
    try {
      number = new BigDecimal(text.strip()).intValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(problem, e);
    }
    if (number < least || number > most) {
      throw new IllegalArgumentException(problem);
    }
    return number;
  }

  public Key<T> byDefault(Object... values) {
    List<String> items =
        Arrays.stream(values)
            .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
            .map(Words::exact)
            .toList();
    return new Key<>(key, name, parser, spelling, items, traits);
  }

  public Key<List<T>> list() {
    Function<String, List<T>> all = text -> Arrays.stream(text.split(",", -1)).map(parser).toList();
    return new Key<>(key, name, all, spelling, defaults, traits).with(Trait.LIST);
  }

  public Key<T> column(String column) {
    return new Key<>(key, column, parser, spelling, defaults, traits).with(Trait.COLUMN);
  }

  public Key<T> unpaired() {
    return with(Trait.UNPAIRED);
  }

  boolean is(Trait trait) {
    return traits.contains(trait);
  }

  private Key<T> with(Trait trait) {
    Set<Trait> more = EnumSet.of(trait);
    more.addAll(traits);
    return new Key<>(key, name, parser, spelling, defaults, more);
  }
}
