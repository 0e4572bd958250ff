package dev.drover.spark;

import static org.apache.spark.sql.functions.when;

import dev.drover.internal.Registry;
import dev.drover.select.Rule;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.split.TestSize;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The stage of a pipeline that marks the test rows of a {@link DataFrameSplitter}.
 *
 * <pre>{@code
 * SplitMarker marker = new SplitMarker().setWeightCol("weight");
 * Pipeline pipeline =
 *     new Pipeline().setStages(new PipelineStage[] {marker, new LinearRegression().setWeightCol("weight")});
 * double rmse = new IseEvaluator().evaluate(pipeline.fit(data).transform(data));
 * }</pre>
 *
 * <p>It drops no row, so a later estimator learns from the test rows too unless it takes the
 * weights. Each call splits the rows that it is given, and the same rows get the same marks.
 */
public final class SplitMarker extends Transformer implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;
  private static final String BALANCED = "balanced";
  private static final List<Rule> RULES =
      Stream.of(Rule.values()).filter(Rule::keepsEqualWeights).toList();

  private final String uid;
  private final StringArrayParam inputCols;
  private final Param<String> outputCol;
  private final Param<String> weightCol;
  private final DoubleParam testFraction;
  private final Param<String> method;
  private final StringArrayParam stratifyCols;
  private final Param<String> groupCol;
  private final LongParam seed;

  /** Makes one that marks a balanced fifth, by {@code features}, in {@code isTest}. */
  public SplitMarker() {
    this(Identifiable.randomUID("splitMarker"));
  }

  /** Makes the same with a given id. */
  public SplitMarker(String uid) {
    this.uid = uid;
    String[] methods =
        Stream.concat(Stream.of(BALANCED), RULES.stream().map(Registry::label))
            .toArray(String[]::new);
    inputCols =
        new StringArrayParam(this, "inputCols", "columns in which the test rows resemble all rows");
    outputCol = new Param<>(uid, "outputCol", "new column that is true for the test rows");
    weightCol =
        new Param<>(
            uid, "weightCol", "new column of 1 for training rows and 0 for test rows, or empty");
    testFraction =
        new DoubleParam(
            uid,
            "testFraction",
            "share of the test rows",
            ParamValidators.inRange(0, 1, false, false));
    method =
        new Param<>(
            uid,
            "method",
            "one of " + String.join(", ", methods),
            ParamValidators.inArray(methods));
    stratifyCols =
        new StringArrayParam(this, "stratifyCols", "columns whose values each get their share");
    groupCol =
        new Param<>(uid, "groupCol", "column whose rows with one value stay together, or empty");
    seed = new LongParam(uid, "seed", "random seed");
    setDefault(inputCols, new String[] {"features"});
    setDefault(outputCol, "isTest");
    setDefault(weightCol, "");
    setDefault(testFraction, 0.2);
    setDefault(method, BALANCED);
    setDefault(stratifyCols, new String[0]);
    setDefault(groupCol, "");
    setDefault(seed, 0L);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Stream.of(FrameColumns.atLeastOne(getInputCols()))
        .forEach(name -> FrameColumns.requireInput(schema, name));
    Stream.concat(
            Stream.of(getStratifyCols()), Stream.of(getGroupCol()).filter(name -> !name.isEmpty()))
        .forEach(name -> FrameColumns.requireScalar(schema, name));
    StructType marked = added(schema, getOutputCol(), DataTypes.BooleanType);
    return getWeightCol().isEmpty() ? marked : added(marked, getWeightCol(), DataTypes.DoubleType);
  }

  private static StructType added(StructType schema, String name, DataType type) {
    if (Stream.of(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "the DataFrame already has a column \"%s\": set another name".formatted(name));
    }
    return schema.add(name, type, false);
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    Map<String, UnaryOperator<Column>> marks = new LinkedHashMap<>();
    marks.put(getOutputCol(), isTest -> when(isTest, true).otherwise(false));
    if (!getWeightCol().isEmpty()) {
      marks.put(getWeightCol(), isTest -> when(isTest, 0.0).otherwise(1.0));
    }
    return split(data).marked(marks);
  }

  DataFrameSplit split(Dataset<?> data) {
    String[] inputs = FrameColumns.atLeastOne(getInputCols());
    DataFrameSplitter plain =
        DataFrameSplitter.of(inputs[0], Arrays.copyOfRange(inputs, 1, inputs.length))
            .withSeed(getSeed())
            .stratifiedBy(List.of(getStratifyCols()));
    DataFrameSplitter chosen =
        RULES.stream()
            .filter(rule -> Registry.label(rule).equals(getMethod()))
            .findFirst()
            .map(plain::by)
            .orElseGet(plain::balanced);
    return (getGroupCol().isEmpty() ? chosen : chosen.groupedBy(getGroupCol()))
        .split(data.toDF(), TestSize.fraction(getTestFraction()));
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public SplitMarker copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  /** Returns the reader of a saved one. */
  public static MLReader<SplitMarker> read() {
    return new DefaultParamsReader<>();
  }

  /** Reads a saved one. */
  public static SplitMarker load(String path) {
    return read().load(path);
  }

  /** Returns the parameter for the columns in which the test rows resemble all rows. */
  public StringArrayParam inputCols() {
    return inputCols;
  }

  /** Returns the columns in which the test rows resemble all rows. */
  public String[] getInputCols() {
    return getOrDefault(inputCols).clone();
  }

  /** Sets the columns in which the test rows resemble all rows. */
  public SplitMarker setInputCols(String... value) {
    set(inputCols, value.clone());
    return this;
  }

  /** Returns the parameter for the new column that is true for the test rows. */
  public Param<String> outputCol() {
    return outputCol;
  }

  /** Returns the new column that is true for the test rows. */
  public String getOutputCol() {
    return getOrDefault(outputCol);
  }

  /** Sets the new column that is true for the test rows. */
  public SplitMarker setOutputCol(String value) {
    set(outputCol, value);
    return this;
  }

  /**
   * Returns the parameter for a new column that is 1 for training rows and 0 for test rows, or
   * empty for none.
   */
  public Param<String> weightCol() {
    return weightCol;
  }

  /** Returns a new column that is 1 for training rows and 0 for test rows, or empty for none. */
  public String getWeightCol() {
    return getOrDefault(weightCol);
  }

  /** Sets a new column that is 1 for training rows and 0 for test rows, or empty for none. */
  public SplitMarker setWeightCol(String value) {
    set(weightCol, value);
    return this;
  }

  /** Returns the parameter for the share of the test rows. */
  public DoubleParam testFraction() {
    return testFraction;
  }

  /** Returns the share of the test rows. */
  public double getTestFraction() {
    return (Double) getOrDefault(testFraction);
  }

  /** Sets the share of the test rows. */
  public SplitMarker setTestFraction(double value) {
    set(testFraction, value);
    return this;
  }

  /** Returns the parameter for the name of the method, as {@code drover split} has it. */
  public Param<String> method() {
    return method;
  }

  /** Returns the name of the method, as {@code drover split} has it. */
  public String getMethod() {
    return getOrDefault(method);
  }

  /** Sets the name of the method, as {@code drover split} has it. */
  public SplitMarker setMethod(String value) {
    set(method, value);
    return this;
  }

  /** Returns the parameter for the columns whose values each get their share of the test rows. */
  public StringArrayParam stratifyCols() {
    return stratifyCols;
  }

  /** Returns the columns whose values each get their share of the test rows. */
  public String[] getStratifyCols() {
    return getOrDefault(stratifyCols).clone();
  }

  /** Sets the columns whose values each get their share of the test rows. */
  public SplitMarker setStratifyCols(String... value) {
    set(stratifyCols, value.clone());
    return this;
  }

  /**
   * Returns the parameter for the column whose rows with one value stay together, or empty for
   * none.
   */
  public Param<String> groupCol() {
    return groupCol;
  }

  /** Returns the column whose rows with one value stay together, or empty for none. */
  public String getGroupCol() {
    return getOrDefault(groupCol);
  }

  /** Sets the column whose rows with one value stay together, or empty for none. */
  public SplitMarker setGroupCol(String value) {
    set(groupCol, value);
    return this;
  }

  /** Returns the parameter for the seed. */
  public LongParam seed() {
    return seed;
  }

  /** Returns the seed. */
  public long getSeed() {
    return (Long) getOrDefault(seed);
  }

  /** Sets the seed. */
  public SplitMarker setSeed(long value) {
    set(seed, value);
    return this;
  }
}
