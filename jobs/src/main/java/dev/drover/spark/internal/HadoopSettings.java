package dev.drover.spark.internal;

import dev.drover.table.internal.Location;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** The driver's settings for file systems, on their way to the executors. */
public record HadoopSettings(Broadcast<SerializableConfiguration> configuration)
    implements Serializable {
  public static HadoopSettings of(JavaSparkContext context) {
    return new HadoopSettings(
        context.broadcast(new SerializableConfiguration(context.hadoopConfiguration())));
  }

  /** Has this JVM reach files as the driver does. */
  public void apply() {
    Location.useConfiguration(configuration.value().value());
  }
}
