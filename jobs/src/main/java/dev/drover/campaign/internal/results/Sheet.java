package dev.drover.campaign.internal.results;

import dev.drover.report.internal.Json;
import dev.drover.study.internal.Words;
import java.util.List;

/** A table of text, numbers and statistics. */
public record Sheet(String caption, List<String> header, List<? extends List<?>> rows) {
  public Sheet {
    for (List<?> row : rows) {
      if (row.size() != header.size()) {
        throw new IllegalArgumentException("the row " + row + " does not fit the header " + header);
      }
    }
  }

  /** Returns the rows as people read them. */
  public List<List<String>> text() {
    return rows.stream().map(row -> row.stream().map(Words::brief).toList()).toList();
  }

  /** Returns each row as an object. */
  public List<Json> json() {
    return rows.stream().map(this::json).toList();
  }

  private Json json(List<?> row) {
    Json json = new Json();
    for (int i = 0; i < row.size(); i++) {
      json.with(header.get(i), row.get(i));
    }
    return json;
  }
}
