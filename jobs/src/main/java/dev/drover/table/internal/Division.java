package dev.drover.table.internal;

import dev.drover.table.internal.file.FileErrors;
import dev.drover.table.internal.file.Pending;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOConsumer;

/**
 * A training file and a test file that together hold the rows of a table, unchanged and in order.
 *
 * <p>Both are finished under hidden names before either is renamed, and the old test file goes
 * first. So however a run ends, two files in the folder come from the same run.
 */
public final class Division {
  private final StreamedTable table;
  private final RowCopier copier;
  private final Location folder;

  private Division(StreamedTable table, RowCopier copier, Location folder) {
    this.table = table;
    this.copier = copier;
    this.folder = folder;
  }

  /** Checks that the files can be written into a folder, and would not touch the table. */
  public static Division of(StreamedTable table, Location folder) {
    if (folder.exists() && !folder.isFolder()) {
      throw new InputException(folder + ": is a file, not a folder.");
    }
    if (folder.sameAs(table.location())) {
      throw new InputException(folder + ": is the input. Choose another folder for the parts.");
    }
    if (folder.wouldJoin(table.location())) {
      throw new InputException(
          folder
              + ": is inside the input, and would spoil it. Choose another folder for the parts.");
    }
    try {
      Division division = new Division(table, RowCopier.of(table), folder);
      division.check();
      return division;
    } catch (IOException e) {
      throw FileErrors.of(table.location(), "read", e);
    }
  }

  private void check() {
    for (Location part : List.of(train(), test())) {
      if (table.members().stream().anyMatch(member -> part.sameAs(member.file().origin().file()))) {
        throw new InputException(
            part
                + ": is the input, and would be overwritten. Choose another folder for the parts.");
      }
      part.checkWritable();
    }
    if (train().sameAs(test())) {
      throw new InputException(train() + " and " + test() + " are the same file. Remove the link.");
    }
  }

  public Location train() {
    return folder.child("train" + copier.extension());
  }

  public Location test() {
    return folder.child("test" + copier.extension());
  }

  /**
   * Writes both files in this JVM.
   *
   * @param isTest has 1 or 0 for each row that the table had when it was read
   */
  public void write(PrimitiveIterator.OfInt isTest) {
    publish(
        train(),
        test(),
        folder,
        streams -> copier().copy(table.files().whole(), true, 0, isTest, streams));
  }

  /** Does the same for a table that had so many rows. */
  public void write(int rows, IntPredicate isTest) {
    write(IntStream.range(0, rows).map(row -> isTest.test(row) ? 1 : 0).iterator());
  }

  /** Writes both from the pieces that so many parts have left in a folder. */
  public void join(Location pieces, int count) {
    publish(
        train(),
        test(),
        folder,
        streams -> {
          for (int side = 0; side < streams.size(); side++) {
            int own = side;
            copier.join(
                IntStream.range(0, count).mapToObj(part -> piece(pieces, part, own)).toList(),
                streams.get(side));
          }
        });
  }

  public Copier copier() {
    return new Copier(copier, table.location());
  }

  /** Divides the parts of a table, wherever it is sent. */
  public record Copier(RowCopier rows, Location table) implements Serializable {
    /**
     * Leaves the two pieces of the part with some index, which follows so many rows, in a folder.
     */
    public void writePieces(
        TablePart part, int index, long before, PrimitiveIterator.OfInt isTest, Location pieces) {
      publish(
          piece(pieces, index, 0),
          piece(pieces, index, 1),
          pieces,
          streams -> copy(part, index == 0, before, isTest, streams));
    }

    private void copy(
        TablePart part,
        boolean isFirst,
        long before,
        PrimitiveIterator.OfInt isTest,
        List<OutputStream> streams)
        throws IOException {
      rows.copy(
          part,
          isFirst,
          before,
          streams,
          () -> {
            requireUnchanged(isTest.hasNext());
            return isTest.nextInt();
          });
      requireUnchanged(!isTest.hasNext());
    }

    private void requireUnchanged(boolean unchanged) {
      if (!unchanged) {
        throw new InputException(table + ": changed while it was being split.");
      }
    }
  }

  private static Location piece(Location pieces, int part, int side) {
    return pieces.child(part + "-" + side);
  }

  private static void publish(
      Location trainFile,
      Location testFile,
      Location folder,
      IOConsumer<List<OutputStream>> content) {
    try (Pending train = trainFile.replace();
        Pending test = testFile.replace()) {
      content.accept(List.of(train.stream(), test.stream()));
      train.finish().run();
      test.finish().run();
      test.removeOld().run();
      train.publish().run();
      test.publish().run();
    } catch (IOException e) {
      throw FileErrors.of(folder, "written", e);
    } catch (UncheckedIOException e) {
      throw FileErrors.of(folder, "written", e);
    }
  }
}
