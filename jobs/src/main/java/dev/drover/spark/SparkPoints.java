package dev.drover.spark;

import dev.drover.points.Points;
import java.util.Arrays;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Matrix;

/** Converts between {@link Points} and MLlib's matrices, which have one point in each row. */
public final class SparkPoints {
  private SparkPoints() {}

  /** Returns the rows of a dense or sparse matrix as points. */
  public static Points of(Matrix matrix) {
    Points.Builder points = Points.builder(matrix.numCols());
    double[] point = new double[matrix.numCols()];
    for (int i = 0; i < matrix.numRows(); i++) {
      int row = i;
      Arrays.setAll(point, column -> matrix.apply(row, column));
      points.add(point);
    }
    return points.build();
  }

  /** Returns the points as the rows of a matrix. */
  public static DenseMatrix toMatrix(Points points) {
    int size = points.size();
    double[] columnMajor = new double[Math.multiplyExact(size, points.dimension())];
    Arrays.setAll(columnMajor, i -> points.get(i % size, i / size));
    return new DenseMatrix(size, points.dimension(), columnMajor);
  }
}
