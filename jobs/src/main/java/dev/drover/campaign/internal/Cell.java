package dev.drover.campaign.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One setting of an experiment's parameters, which is replicated many times. */
public record Cell(List<String> names, List<String> values) implements Serializable {
  /** Returns the cell with one parameter. */
  public static Cell of(String name, Object value) {
    return new Cell(List.of(name), List.of(value.toString()));
  }

  /** Returns the value of a parameter that is a whole number. */
  public int integer(String name) {
    return Integer.parseInt(values.get(names.indexOf(name)));
  }

  /** Returns text such as {@code dimension=3}, which seeds the cell and names it in storage. */
  public String key() {
    return IntStream.range(0, names.size())
        .mapToObj(i -> names.get(i) + "=" + values.get(i))
        .collect(Collectors.joining(","));
  }
}
