package dev.drover.table.internal;

import dev.drover.table.internal.parquet.ParquetCopier;
import dev.drover.table.internal.parquet.ParquetFile;
import dev.drover.table.internal.text.TextCopier;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntSupplier;

/** Copies the rows of a table, unchanged and in order, into several files of text or of Parquet. */
public interface RowCopier extends Serializable {
  /** The ending of the names of those files, such as {@code .csv}. */
  String extension();

  /**
   * Writes the files of a part of the table, and leaves their streams open.
   *
   * @param before the number of rows before the part
   * @param next gives, for one row after another, the index of the stream that it goes to
   */
  void copy(
      TablePart part, boolean isFirst, long before, List<OutputStream> streams, IntSupplier next)
      throws IOException;

  /** Makes one file of those that consecutive parts have given. */
  void join(List<Location> pieces, OutputStream out) throws IOException;

  /** Refuses a folder whose rows no one file could hold unchanged. */
  static RowCopier of(StreamedTable table) throws IOException {
    List<DataFile> files = table.members().stream().map(TableFiles.Member::file).toList();
    List<DataFile> parquet =
        files.stream().filter(file -> file.stored() instanceof ParquetFile).toList();
    if (parquet.isEmpty()) {
      return TextCopier.of(table, files.stream().map(DataFile::stored).toList());
    }
    if (parquet.size() == files.size()) {
      return new ParquetCopier(files);
    }
    throw new InputException(
        table.location() + ": holds both text and Parquet files. Save them in one format.");
  }
}
