package dev.drover.testing;

import dev.drover.assess.Residuals;
import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The problems under {@code cases/} in the test resources. */
public enum Case {
  ORDINARY,
  SMOOTH;

  public Points candidates() {
    return Points.of(rows("candidates.csv"));
  }

  public Distribution cube() {
    return Distribution.unitCube(candidates().dimension());
  }

  public Residuals train() {
    return residuals("train.csv");
  }

  public Residuals test() {
    return residuals("test.csv");
  }

  /** Returns the number or list that follows the last of some keys, which come in that order. */
  public double[] expected(String... keys) {
    String path = "\"" + String.join("\".*?\"", keys) + "\": \\[?([-0-9.e, ]*[0-9])";
    Matcher matcher = Pattern.compile(path, Pattern.DOTALL).matcher(text("expected.json"));
    if (!matcher.find()) {
      throw new IllegalArgumentException(Arrays.toString(keys));
    }
    return numbers(matcher.group(1));
  }

  private Residuals residuals(String file) {
    double[][] rows = rows(file);
    int inputs = rows[0].length - 2;
    return Residuals.of(
        Points.of(
            Arrays.stream(rows).map(row -> Arrays.copyOf(row, inputs)).toArray(double[][]::new)),
        Arrays.stream(rows).mapToDouble(row -> row[inputs]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> row[inputs + 1]).toArray());
  }

  private double[][] rows(String file) {
    return text(file).lines().skip(1).map(Case::numbers).toArray(double[][]::new);
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
  }

  private String text(String file) {
    String resource = "/cases/" + name().toLowerCase(Locale.ROOT) + "/" + file;
    try (InputStream in = Case.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
