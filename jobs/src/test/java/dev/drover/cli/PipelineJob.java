package dev.drover.cli;

import dev.drover.spark.IseEvaluator;
import dev.drover.spark.RepresentativeValidationSplit;
import dev.drover.spark.SplitMarker;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.ml.tuning.TrainValidationSplitModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A user's Spark application, which {@link PipelineIT} compiles against each version of Spark. */
public final class PipelineJob {
  private PipelineJob() {}

  /** Prints figures of a pipeline, each before and after it has been saved into a folder. */
  public static void main(String[] args) throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> data =
        spark
            .range(100)
            .selectExpr("id * 0.618034 % 1 as a", "id / 100 as b")
            .selectExpr("*", "3 * a + b * b as label");
    LinearRegression line = new LinearRegression().setWeightCol("weight");
    RepresentativeValidationSplit tuning =
        new RepresentativeValidationSplit()
            .setEstimator(line)
            .setEstimatorParamMaps(
                new ParamGridBuilder().addGrid(line.regParam(), new double[] {1, 0}).build())
            .setEvaluator(new IseEvaluator().setMetricName("ise"))
            .setMarker(new SplitMarker().setOutputCol("validates").setSeed(5));
    new Pipeline()
        .setStages(
            new PipelineStage[] {
              new VectorAssembler().setInputCols(new String[] {"a", "b"}).setOutputCol("features"),
              new SplitMarker().setWeightCol("weight").setTestFraction(0.25),
              tuning
            })
        .save(args[0] + "/pipeline");
    PipelineModel model = Pipeline.load(args[0] + "/pipeline").fit(data);
    model.save(args[0] + "/model");

    for (PipelineModel each : List.of(model, PipelineModel.load(args[0] + "/model"))) {
      Dataset<Row> rows = each.transform(data).cache();
      TrainValidationSplitModel tuned = (TrainValidationSplitModel) each.stages()[2];
      System.out.printf(
          Locale.ROOT,
          "%d test rows, best %s, ISE %.9f, by MLlib %.9f%n",
          rows.where("isTest").count(),
          ((LinearRegressionModel) tuned.bestModel()).getRegParam(),
          tuned.getEvaluator().evaluate(rows),
          new RegressionEvaluator().setMetricName("mse").evaluate(rows.where("isTest")));
    }
    spark.stop();
  }
}
