package dev.drover.spark.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Names this thread's jobs and their stages in Spark's UI. The caller's own names return
 * afterwards.
 */
public final class JobName {
  private static final List<String> PROPERTIES =
      List.of("spark.job.description", "callSite.short", "callSite.long");

  private JobName() {}

  /** Does some work under a name. A stage takes the name under which its RDD was made. */
  public static <T> T during(JavaSparkContext context, String name, Supplier<T> work) {
    List<@Nullable String> before = new ArrayList<>();
    for (String property : PROPERTIES) {
      before.add(context.getLocalProperty(property));
      context.setLocalProperty(property, "Drover: " + name);
    }
    try {
      return work.get();
    } finally {
      for (int i = 0; i < PROPERTIES.size(); i++) {
        context.setLocalProperty(PROPERTIES.get(i), before.get(i));
      }
    }
  }
}
