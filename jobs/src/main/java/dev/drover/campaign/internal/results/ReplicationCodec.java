package dev.drover.campaign.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Schema;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns replications of one cell into bytes and back, for a temporary file or a shuffle. */
public record ReplicationCodec(int labels, int numbers) implements Serializable {
  public static ReplicationCodec of(Schema schema) {
    return new ReplicationCodec(schema.labels().size(), schema.numbers().size());
  }

  public byte[] encode(List<Replication> replications) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (Replication replication : replications) {
        out.writeInt(replication.number());
        out.writeLong(replication.seed());
        writeText(out, replication.failure());
        out.writeInt(replication.rows().size());
        for (Replication.Row row : replication.rows()) {
          for (String label : row.labels()) {
            writeText(out, label);
          }
          for (double number : row.numbers()) {
            out.writeDouble(number);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Takes the {@link GridCell#key} of the cell, which the bytes lack. */
  public List<Replication> decode(byte[] bytes, String cell) {
    List<Replication> replications = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
      int number = in.getInt();
      long seed = in.getLong();
      String failure = text(in);
      Replication.Row[] rows = new Replication.Row[in.getInt()];
      Arrays.setAll(rows, i -> row(in));
      replications.add(new Replication(cell, number, seed, List.of(rows), failure));
    }
    return replications;
  }

  private Replication.Row row(ByteBuffer in) {
    String[] texts = new String[labels];
    Arrays.setAll(texts, i -> text(in));
    double[] values = new double[numbers];
    Arrays.setAll(values, i -> in.getDouble());
    return new Replication.Row(List.of(texts), values);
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
}
