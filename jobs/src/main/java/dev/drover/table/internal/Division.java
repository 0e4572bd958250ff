package dev.drover.table.internal;

import dev.drover.table.internal.file.FileErrors;
import dev.drover.table.internal.file.Pending;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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
   * Writes both files.
   *
   * @param rows the number of rows that the table had when it was read
   */
  public void write(int rows, IntPredicate isTest) {
    PrimitiveIterator.OfInt parts =
        IntStream.range(0, rows).map(row -> isTest.test(row) ? 1 : 0).iterator();
    try (Pending train = train().replace();
        Pending test = test().replace()) {
      copier.copy(
          List.of(train.stream(), test.stream()),
          () -> {
            requireUnchanged(parts.hasNext());
            return parts.nextInt();
          });
      requireUnchanged(!parts.hasNext());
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

  private void requireUnchanged(boolean unchanged) {
    if (!unchanged) {
      throw new InputException(table.location() + ": changed while it was being split.");
    }
  }
}
