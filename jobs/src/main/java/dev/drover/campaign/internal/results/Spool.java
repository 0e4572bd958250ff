package dev.drover.campaign.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.campaign.internal.plan.Plan;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A campaign's replications in two temporary files on the driver, which take them in any order and
 * give them back by cell and number. So the heap holds one at a time, however many there are.
 */
public final class Spool implements AutoCloseable {
  /** An entry of the index has the offset and the length of a replication, or zeros. */
  private static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  private final Plan plan;
  private final int numbersInRow;
  private final FileChannel index = temporary();
  private final FileChannel data = temporary();
  private long end;

  /** The highest number that each cell has, so that a new campaign never asks the index. */
  private final int[] highest;

  public Spool(Plan plan) {
    this.plan = plan;
    this.highest = new int[plan.cells().size()];
    this.numbersInRow = plan.schema().numbers().size();
  }

  /** Adds a replication of the cell with the given index, in place of any with its number. */
  public void put(int cell, Replication replication) {
    try {
      byte[] bytes = encode(replication);
      write(data, ByteBuffer.wrap(bytes), end);
      ByteBuffer entry = ByteBuffer.allocate(ENTRY_BYTES).putLong(end).putInt(bytes.length).flip();
      write(index, entry, slot(cell, replication.number()));
      end += bytes.length;
      highest[cell] = Math.max(highest[cell], replication.number());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public boolean has(int cell, int number) {
    return number <= highest[cell]
        && read(index, slot(cell, number), ENTRY_BYTES).getInt(Long.BYTES) > 0;
  }

  /** Returns how many of a cell's replications are not here, from one number to another. */
  public int lacking(int cell, int first, int last) {
    return last
        - first
        + 1
        - (int)
            IntStream.rangeClosed(first, Math.min(last, highest[cell]))
                .filter(number -> has(cell, number))
                .count();
  }

  /** Returns a replication that the spool has. */
  Replication get(int cell, int number) {
    ByteBuffer entry = read(index, slot(cell, number), ENTRY_BYTES);
    ByteBuffer in = read(data, entry.getLong(), entry.getInt());
    long seed = in.getLong();
    String failure = text(in);
    List<Replication.Row> rows = new ArrayList<>();
    while (in.hasRemaining()) {
      List<String> labels = new ArrayList<>();
      plan.schema().labels().forEach(label -> labels.add(text(in)));
      double[] numbers = new double[numbersInRow];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = in.getDouble();
      }
      rows.add(new Replication.Row(labels, numbers));
    }
    return new Replication(plan.cells().get(cell).key(), number, seed, rows, failure);
  }

  private long slot(int cell, int number) {
    return ((number - 1L) * plan.cells().size() + cell) * ENTRY_BYTES;
  }

  private static byte[] encode(Replication replication) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeLong(replication.seed());
    writeText(out, replication.failure());
    for (Replication.Row row : replication.rows()) {
      for (String label : row.labels()) {
        writeText(out, label);
      }
      for (double number : row.numbers()) {
        out.writeDouble(number);
      }
    }
    return bytes.toByteArray();
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static void write(FileChannel file, ByteBuffer bytes, long offset) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes, offset + bytes.position());
    }
  }

  /** What lies past the end of the file reads as zeros. */
  private static ByteBuffer read(FileChannel file, long offset, int length) {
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
