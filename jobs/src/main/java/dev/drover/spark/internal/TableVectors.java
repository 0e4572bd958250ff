package dev.drover.spark.internal;

import dev.drover.points.Points;
import dev.drover.table.internal.TablePart;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/** The rows of a large table as MLlib vectors, read by the executors. */
public final class TableVectors {
  private TableVectors() {}

  /** Turns a part of a table into points, wherever that runs. */
  @FunctionalInterface
  public interface Reader extends Serializable {
    Points read(TablePart part);
  }

  /** Returns one partition for each part. */
  public static JavaRDD<Vector> of(JavaSparkContext context, List<TablePart> parts, Reader reader) {
    HadoopSettings hadoop = HadoopSettings.of(context);
    return context
        .parallelize(parts, Math.max(1, parts.size()))
        .flatMap(
            part -> {
              hadoop.apply();
              return vectors(reader.read(part));
            });
  }

  /** Returns the rows of some points. */
  public static Iterator<Vector> vectors(Points points) {
    return IntStream.range(0, points.size()).mapToObj(i -> Vectors.dense(points.row(i))).iterator();
  }
}
