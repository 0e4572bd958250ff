package dev.drover.table.internal;

import dev.drover.table.internal.file.FileErrors;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A table too large for one JVM. The driver reads only the head of each file, and hands out {@link
 * TablePart}s that together hold exactly the rows of {@link Table#read}.
 */
public final class TableFiles {
  private final Columns columns;
  private final List<Member> members;

  /** A file, its size, and where it has each of the table's columns. */
  record Member(DataFile file, long length, int[] columns) {}

  private TableFiles(Columns columns, List<Member> members) {
    this.columns = columns;
    this.members = members;
  }

  /** Looks at a file or folder. A {@linkplain Location#isStream pipe} is refused, still unread. */
  public static TableFiles of(Location fileOrFolder) {
    List<DataFile> files =
        TableFolder.entries(fileOrFolder).stream().map(TableFiles::inspect).toList();
    Columns columns = files.get(0).origin().columns();
    List<Member> members = new ArrayList<>();
    for (DataFile file : files) {
      Origin origin = file.origin();
      members.add(new Member(file, origin.file().length(), columns.positionsIn(origin.columns())));
    }
    return new TableFiles(columns, members);
  }

  private static DataFile inspect(TableFolder.Entry entry) {
    Location file = entry.file();
    if (file.isStream()) {
      throw new InputException(file + ": is a pipe, which cannot be read in parts. Save it first.");
    }
    try (Head head = Head.open(file)) {
      return entry.open(head);
    } catch (IOException e) {
      throw FileErrors.of(file, "read", e);
    }
  }

  public Columns columns() {
    return columns;
  }

  List<Member> members() {
    return members;
  }

  /** The stored size of all the files. */
  public long bytes() {
    return members.stream().mapToLong(Member::length).sum();
  }

  /** Exact for Parquet and for small files; otherwise scaled up from the head of each file. */
  public long estimatedRows() {
    return members.stream().mapToLong(member -> member.file().estimatedRows()).sum();
  }

  /** Returns all rows as one part. */
  TablePart whole() {
    return new TablePart(columns, pieces(0, bytes()));
  }

  /** The size of each file that is local, and so may be another or none on another machine. */
  public Map<Location, Long> localSizes() {
    return members.stream()
        .filter(member -> member.file().origin().file().isLocal())
        .collect(
            Collectors.toMap(
                member -> member.file().origin().file(), Member::length, (one, same) -> one));
  }

  /**
   * At most {@code wanted} parts of similar size, in row order. There are fewer if the files cannot
   * be cut so finely, and a part may turn out to have no rows.
   */
  public List<TablePart> parts(int wanted) {
    if (wanted < 1) {
      throw new IllegalArgumentException("wanted must be at least 1, but is " + wanted);
    }
    long bytes = bytes();
    long size = (bytes + wanted - 1) / wanted;
    List<TablePart> parts = new ArrayList<>();
    for (long from = 0; from < bytes; from += size) {
      List<TablePart.Piece> pieces = pieces(from, from + size);
      if (!pieces.isEmpty()) {
        parts.add(new TablePart(columns, pieces));
      }
    }
    return List.copyOf(parts);
  }

  /** The pieces in a range of bytes of all the files laid end to end. */
  private List<TablePart.Piece> pieces(long from, long to) {
    List<TablePart.Piece> pieces = new ArrayList<>();
    long start = 0;
    for (Member member : members) {
      if (from < start + member.length() && start < to) {
        DataFile file = member.file();
        file.slice(from - start, to - start)
            .map(slice -> new TablePart.Piece(file.origin(), slice, member.columns()))
            .ifPresent(pieces::add);
      }
      start += member.length();
    }
    return pieces;
  }
}
