package dev.drover.campaign.internal.plan;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import dev.drover.study.internal.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * Writes a configuration as people would, which HOCON's own renderer does not: keys keep their
 * order.
 */
public final class ConfigText {
  private ConfigText() {}

  /** Returns text that, saved as a file, asks for the same campaign. */
  public static String of(Plan plan) {
    return members(plan.configuration(), "\n");
  }

  private static String members(Map<?, ?> map, String separator) {
    return map.entrySet().stream()
        .map(member -> member.getKey() + " = " + hocon(member.getValue()))
        .collect(joining(separator));
  }

  private static String hocon(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(ConfigText::hocon).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return "{" + members(map, ", ") + "}";
    }
    return value instanceof Number || value.toString().matches("(?!null|true|false)[a-z][a-z0-9-]*")
        ? Words.exact(value instanceof BigDecimal number ? number.doubleValue() : value)
        : ConfigValueFactory.fromAnyRef(value).render(ConfigRenderOptions.concise());
  }
}
