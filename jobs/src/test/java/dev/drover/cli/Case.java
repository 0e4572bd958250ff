package dev.drover.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The files of the problems with known answers, which are among the core module's resources. */
enum Case {
  ORDINARY,
  SMOOTH;

  Path file(String name) {
    return Path.of("../core/src/test/resources/cases", name().toLowerCase(Locale.ROOT), name)
        .toAbsolutePath()
        .normalize();
  }

  JsonNode expected() throws IOException {
    return new ObjectMapper().readTree(file("expected.json").toFile());
  }

  /** Returns the command that picks as many points as are known. */
  List<Object> design() throws IOException {
    return List.of(
        "design --length-scale 0.3 --train", file("train.csv"),
        "--candidates", file("candidates.csv"),
        "--size", expected().get("herdingRows").size());
  }

  /** Returns the candidates in the rows that {@code expected.json} lists under a key. */
  List<List<Double>> picks(String key) throws IOException {
    List<List<Double>> candidates = numbers(Files.readString(file("candidates.csv")));
    List<List<Double>> picks = new ArrayList<>();
    expected().get(key).forEach(row -> picks.add(candidates.get(row.asInt())));
    return picks;
  }

  /** Returns the rows below the header of a table of numbers. */
  static List<List<Double>> numbers(String csv) {
    return csv.lines()
        .skip(1)
        .map(line -> Stream.of(line.split(",")).map(Double::valueOf).toList())
        .toList();
  }
}
