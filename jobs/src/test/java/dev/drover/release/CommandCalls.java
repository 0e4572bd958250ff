package dev.drover.release;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.points.Points;
import dev.drover.select.Rule;
import dev.drover.spark.DataFrameAssessor;
import dev.drover.spark.DataFrameSelector;
import dev.drover.spark.DataFrameSplitter;
import dev.drover.split.TestSize;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Runs the command lines of {@code commands.txt} in a folder {@code work}, and records all that
 * they print and write. Then it calls the DataFrame classes on the same tables.
 */
final class CommandCalls {
  private static final Path WORK = Path.of("work");
  private static final Path OUT = WORK.resolve("out");

  /** What depends on the clock or on the build. */
  private static final Pattern PASSING =
      Pattern.compile("(?m)^.*(\\d\\d:\\d\\d|\\d (m?s|min)\\b|seconds|per second|Drover \\d).*$");

  /** The files of a campaign that hold times. */
  private static final Pattern TIMED = Pattern.compile("manifest|timing|parts/.*part|\\.crc|lock");

  private CommandCalls() {}

  static void record(Recording recording) throws IOException {
    writeTables();
    try (InputStream in = CommandCalls.class.getResourceAsStream("commands.txt")) {
      new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .flatMap(CommandCalls::alternatives)
          .forEach(line -> run(line, recording));
    }
    dataFrames(recording);
  }

  /** Returns one line for each choice among the words in {@code <a|b>}. */
  private static Stream<String> alternatives(String line) {
    Matcher choice = Pattern.compile("<(.*?)>").matcher(line);
    return choice.find()
        ? Stream.of(choice.group(1).split("\\|", -1))
            .map(word -> line.substring(0, choice.start()) + word + line.substring(choice.end()))
            .flatMap(CommandCalls::alternatives)
        : Stream.of(line);
  }

  private static void run(String line, Recording recording) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    recording.add(
        line + " : code",
        () -> {
          FileUtils.deleteDirectory(OUT.toFile());
          Files.createDirectories(OUT);
          return drover(line.trim().split(" +"), new PrintWriter(out), new PrintWriter(err));
        });
    boolean timed = line.startsWith("campaign");
    recording.add(line + " : out", () -> timed ? lasting(out.toString()) : out.toString());
    recording.add(line + " : err", () -> timed ? "" : lasting(err.toString()));
    for (File file : FileUtils.listFiles(OUT.toFile(), null, true)) {
      if (!TIMED.matcher(file.getPath()).find() && !(timed && file.getName().endsWith(".html"))) {
        recording.add(line + " : " + file, () -> lasting(Files.readString(file.toPath())));
      }
    }
  }

  private static String lasting(String text) {
    return PASSING.matcher(text).replaceAll("");
  }

  /** The entry point that does not exit is not public. */
  private static Object drover(String[] words, PrintWriter out, PrintWriter err)
      throws ReflectiveOperationException {
    Method run =
        Stream.of(Class.forName("dev.drover.cli.Drover").getDeclaredMethods())
            .filter(method -> method.getName().equals("run") && method.getParameterCount() == 4)
            .findFirst()
            .orElseThrow();
    run.setAccessible(true);
    Object log = run.getParameterTypes()[3].getField("LOG").get(null);
    return run.invoke(null, words, out, err, log);
  }

  /** Writes runs of the flood example with two models, and tables that draw each warning. */
  private static void writeTables() throws IOException {
    Distribution flood =
        Distribution.of(
            List.of(
                Marginal.gumbel(1000, 550).truncated(500, 3000),
                Marginal.normal(30, 8).truncated(15, Double.POSITIVE_INFINITY),
                Marginal.triangular(49, 50, 51),
                Marginal.uniform(295, 305)));
    Points train = flood.sequence(1).first(30);
    write("train", train, 1);
    write("test", flood.sequence(2).first(12), 1);
    write("nodes", flood.sequence(3).first(300), 1);
    write("few", flood.sequence(3).first(3), 1);
    Files.writeString(
        WORK.resolve("level.csv"),
        Files.readString(WORK.resolve("test.csv")).replace("y,yhat,rough", "level,yhat,y"));
    write("repeats", train.concat(train.range(0, 4)), 1);
    write("constant", flood.sequence(4).first(12), 0);
    write(
        "narrow",
        flood.quantiles(
            Distribution.of(Collections.nCopies(4, Marginal.uniform(0.4, 0.5)))
                .sequence(5)
                .first(20)),
        1);
    Files.write(
        WORK.resolve("mixed.csv"),
        IntStream.rangeClosed(0, 40)
            .mapToObj(
                i ->
                    i == 0
                        ? "id,size,kind,note"
                        : "r%d,%s,k%d,%s".formatted(i, i == 7 ? "big" : i * i % 17, i % 30, i % 3))
            .toList());
  }

  private static void write(String name, Points points, double unit) throws IOException {
    List<String> lines = new ArrayList<>(List.of("flow,friction,bed,width,y,yhat,rough"));
    for (double[] x : points.toArray()) {
      double y = unit * (x[2] + StrictMath.pow(x[0] / x[1] / x[3] * 30, 0.6) + 1e-4 * lines.size());
      double[] row = {x[0], x[1], x[2], x[3], y, y + 0.03 * StrictMath.sin(x[1] / 4), x[2] + 2.4};
      lines.add(Arrays.toString(row).replaceAll("[\\[\\] ]", ""));
    }
    Files.write(Files.createDirectories(WORK).resolve(name + ".csv"), lines);
  }

  private static void dataFrames(Recording recording) {
    SparkSession spark =
        SparkSession.builder().master("local[2]").config("spark.ui.enabled", false).getOrCreate();
    Function<String, Dataset<Row>> table =
        name ->
            spark
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv("work/" + name + ".csv");
    Dataset<Row> train = table.apply("train");
    Dataset<Row> test = table.apply("test");
    Dataset<Row> nodes = table.apply("nodes");
    DataFrameSelector selector = DataFrameSelector.of("flow", "friction", "bed");
    recording.add("frames select", () -> selector.select(nodes, 8).collectAsList());
    for (Rule rule : List.of(Rule.HERDING, Rule.QUADRATURE, Rule.SUPPORT_POINTS)) {
      recording.add(
          "frames " + rule, () -> selector.by(rule).after(train).select(nodes, 8).collectAsList());
    }
    DataFrameAssessor assessor = DataFrameAssessor.of("flow", "friction", "bed", "width");
    recording.add("frames assess", () -> assessor.assess(train, test));
    recording.add("frames predictions", () -> assessor.assess(train, test, nodes));
    recording.add(
        "frames split",
        () ->
            DataFrameSplitter.of("size", "kind")
                .stratifiedBy("note")
                .split(table.apply("mixed"), TestSize.rows(9))
                .test()
                .collectAsList());
    spark.stop();
  }
}
