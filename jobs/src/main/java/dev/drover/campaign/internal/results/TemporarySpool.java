package dev.drover.campaign.internal.results;

import dev.drover.Workers;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A campaign's replications in two temporary files on the driver, which take them in any order and
 * give them back by cell and number. So the heap holds a stretch at a time, however many there are.
 */
public final class TemporarySpool implements Spool, AutoCloseable {
  /** An entry of the index has the offset and the length of a replication, or zeros. */
  private static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  private static final int STRETCH_ROWS = 1 << 12;

  /** The most draws in memory at once, unless one series alone has more. */
  private static final int MAX_DRAWS = 1 << 21;

  private final Plan plan;
  private final ReplicationCodec codec;
  private final FileChannel index = temporary();
  private final FileChannel data = temporary();
  private long end;

  /** The highest number that each cell has, so that a new campaign never asks the index. */
  private final int[] highest;

  public TemporarySpool(Plan plan) {
    this.plan = plan;
    this.highest = new int[plan.cells().size()];
    this.codec = ReplicationCodec.of(plan.schema());
  }

  /** Adds a replication of the cell with the given index, in place of any with its number. */
  public void put(int cell, Replication replication) {
    try {
      byte[] bytes = codec.encode(List.of(replication));
      write(data, ByteBuffer.wrap(bytes), end);
      ByteBuffer entry = ByteBuffer.allocate(ENTRY_BYTES).putLong(end).putInt(bytes.length).flip();
      write(index, entry, slot(cell, replication.number()));
      end += bytes.length;
      highest[cell] = Math.max(highest[cell], replication.number());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public boolean has(int cell, int number) {
    return number <= highest[cell]
        && bytes(index, slot(cell, number), ENTRY_BYTES).getInt(Long.BYTES) > 0;
  }

  @Override
  public int lacking(int cell, int first, int last) {
    return last
        - first
        + 1
        - (int)
            IntStream.rangeClosed(first, Math.min(last, highest[cell]))
                .filter(number -> has(cell, number))
                .count();
  }

  @Override
  public boolean readsAllAtOnce() {
    return false;
  }

  @Override
  public <T extends Serializable> void read(
      SortedMap<Integer, Integer> counts, Workers.Task<Stretch, T> reader, Consumer<T> next) {
    counts.forEach(
        (cell, count) -> {
          GridCell place = plan.cells().get(cell);
          String key = place.key();
          for (int number = 1; number <= count; ) {
            List<Replication> some = new ArrayList<>();
            for (int rows = 0; rows < STRETCH_ROWS && number <= count; number++) {
              ByteBuffer entry = bytes(index, slot(cell, number), ENTRY_BYTES);
              some.addAll(codec.decode(bytes(data, entry.getLong(), entry.getInt()).array(), key));
              rows += 1 + some.get(some.size() - 1).rows().size();
            }
            next.accept(reader.apply(new Stretch(cell, place, some)));
          }
        });
  }

  @Override
  public List<DrawSummary> summarise(List<Series> series) {
    int atOnce = Math.max(1, MAX_DRAWS / series.stream().mapToInt(Series::count).max().orElse(1));
    List<DrawSummary> summaries = new ArrayList<>();
    for (int from = 0; from < series.size(); from += atOnce) {
      Series.drawsOf(series.subList(from, Math.min(from + atOnce, series.size())), this)
          .map(DrawSummary::consuming)
          .forEach(summaries::add);
    }
    return summaries;
  }

  private long slot(int cell, int number) {
    return ((number - 1L) * plan.cells().size() + cell) * ENTRY_BYTES;
  }

  private static void write(FileChannel file, ByteBuffer bytes, long offset) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes, offset + bytes.position());
    }
  }

  /** What lies past the end of the file reads as zeros. */
  private static ByteBuffer bytes(FileChannel file, long offset, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    try {
      int count = 0;
      while (bytes.hasRemaining() && count >= 0) {
        count = file.read(bytes, offset + bytes.position());
      }
      return bytes.clear();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** On Unix the file loses its name at once, so that not even a killed run leaves it behind. */
  private static FileChannel temporary() {
    try {
      return FileChannel.open(
          Files.createTempFile("drover-campaign", null),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "cannot keep the replications in %s; DROVER_OPTS=-Djava.io.tmpdir=DIR names another place"
            .formatted(System.getProperty("java.io.tmpdir")),
        cause);
  }

  @Override
  public void close() {
    try {
      index.close();
      data.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
