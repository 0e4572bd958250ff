package dev.drover.spark.internal;

import dev.drover.Workers;
import dev.drover.internal.Shards;
import dev.drover.split.internal.large.RegionSplit.Marked;
import dev.drover.split.internal.large.RowBlock;
import dev.drover.table.internal.CellKinds;
import dev.drover.table.internal.Division;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.PackedColumn;
import dev.drover.table.internal.TableFiles;
import dev.drover.table.internal.TablePart;
import dev.drover.table.internal.file.FileErrors;
import dev.drover.table.internal.file.ScratchFolder;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;

/** Some columns of a large table, which executors have read once and keep on their disks. */
public final class PackedTable implements AutoCloseable {
  private static final long PART_BYTES = 16 << 20;

  private final JavaSparkContext context;
  private final List<TablePart> parts;
  private final JavaRDD<Packed<Block>> blocks;
  private final Survey survey;

  /** The first row of each part, and then the number of rows. */
  private final long[] bounds;

  /** Consecutive rows, after so many others of their part. */
  private record Block(long before, List<PackedColumn> columns) implements Serializable {}

  /**
   * What the driver learns of consecutive rows.
   *
   * @param sums those of all rows but the last, and then that row
   */
  private record Survey(List<CellKinds> kinds, List<double[]> sums) implements Serializable {
    static Survey empty(int width) {
      return new Survey(Stream.generate(CellKinds::new).limit(width).toList(), new ArrayList<>());
    }

    static Survey of(Block block) {
      List<double[]> numbers = block.columns.stream().map(PackedColumn::numbers).toList();
      return new Survey(
          block.columns.stream().map(PackedColumn::kinds).toList(),
          List.of(
              numbers.stream()
                  .mapToDouble(
                      all -> Arrays.stream(all, 0, all.length - 1).filter(Double::isFinite).sum())
                  .toArray(),
              numbers.stream().mapToDouble(all -> all[all.length - 1]).toArray()));
    }

    void append(Survey later) {
      IntStream.range(0, kinds.size()).forEach(j -> kinds.get(j).append(later.kinds.get(j)));
      sums.addAll(later.sums);
      while (sums.size() > 2) {
        double[] next = sums.remove(1);
        Arrays.setAll(sums.get(0), j -> sums.get(0)[j] + (Double.isFinite(next[j]) ? next[j] : 0));
      }
    }
  }

  /** Returns whether the executors see the files that the driver sees. */
  public static boolean isReached(JavaSparkContext context, TableFiles files) {
    Map<Location, Long> sizes = files.localSizes();
    return context.isLocal()
        || sizes.isEmpty()
        || !new Executors(context)
            .probe("ask whether the executors see the table", task -> haveSizes(sizes))
            .contains(false);
  }

  private static boolean haveSizes(Map<Location, Long> sizes) {
    return sizes.entrySet().stream()
        .allMatch(
            file ->
                Files.isReadable(file.getKey().localPath())
                    && file.getKey().length() == file.getValue());
  }

  /** Reads some columns, of which those from an index on hold ids. */
  public PackedTable(JavaSparkContext context, TableFiles files, int[] columns, int firstOfIds) {
    HadoopSettings settings = HadoopSettings.of(context);
    this.context = context;
    this.parts = files.parts((int) (1 + files.bytes() / PART_BYTES));
    this.blocks =
        JobName.during(
            context,
            "read the table",
            () -> read(context.parallelize(parts, parts.size()), settings, columns, firstOfIds));
    List<Survey> surveys =
        JobName.during(context, "read the table", () -> surveys(blocks, columns.length));
    this.survey = Survey.empty(columns.length);
    this.bounds = new long[parts.size() + 1];
    for (int part = 0; part < parts.size(); part++) {
      survey.append(surveys.get(part));
      bounds[part + 1] = survey.kinds.get(0).size();
    }
    word(columns, firstOfIds);
  }

  private static JavaRDD<Packed<Block>> read(
      JavaRDD<TablePart> parts, HadoopSettings hadoop, int[] columns, int firstOfIds) {
    int size = RowBlock.usualSize(columns.length);
    return parts
        .flatMap(
            part -> {
              hadoop.apply();
              TablePart.Rows rows = part.open(columns);
              TaskContext.get()
                  .addTaskCompletionListener((TaskCompletionListener) task -> rows.close());
              return Stream.iterate(
                      new Block(0, rows.pack(size, firstOfIds)),
                      block -> block.columns.get(0).size() > 0,
                      block -> new Block(block.before + size, rows.pack(size, firstOfIds)))
                  .map(Packed::new)
                  .iterator();
            })
        .setName("Drover's table")
        .persist(StorageLevel.DISK_ONLY());
  }

  private static List<Survey> surveys(JavaRDD<Packed<Block>> blocks, int width) {
    return blocks
        .mapPartitions(
            some -> {
              Survey survey = Survey.empty(width);
              some.forEachRemaining(block -> survey.append(Survey.of(block.get())));
              return List.of(survey).iterator();
            })
        .collect();
  }

  /** The driver reads the few rows again that messages are about. */
  private void word(int[] columns, int firstOfIds) {
    SortedMap<Integer, SortedSet<Long>> rows = new TreeMap<>();
    survey.kinds.stream()
        .flatMapToLong(CellKinds::notableRows)
        .forEach(
            row -> {
              int part = (int) Arrays.stream(bounds).filter(first -> first <= row).count() - 1;
              rows.computeIfAbsent(part, none -> new TreeSet<>()).add(row - bounds[part]);
            });
    List<PackedColumn> notable = TablePart.pack(parts, rows, columns, firstOfIds);
    IntStream.range(0, columns.length)
        .forEach(j -> survey.kinds.get(j).wordAs(notable.get(j).kinds()));
  }

  public long rows() {
    return bounds[parts.size()];
  }

  /** Returns what the cells of each column are. */
  public List<CellKinds> kinds() {
    return survey.kinds;
  }

  /** Returns the first rows. */
  public List<PackedColumn> head() {
    return JobName.during(context, "read the first rows", blocks::first).get().columns;
  }

  /**
   * Returns for each column some sums that together have all its numbers but the last, and then
   * that.
   */
  public Stream<double[]> sumsAndLast() {
    return IntStream.range(0, survey.kinds.size())
        .mapToObj(j -> survey.sums.stream().mapToDouble(row -> row[j]).toArray());
  }

  /** Returns the rows, with their numbers as ids, given how packed columns become theirs. */
  public Shards<RowBlock> as(Workers.Task<List<PackedColumn>, long[][]> cells) {
    long[] firstRows = bounds;
    return new SparkShards<>(blocks)
        .map(
            (part, packed) -> {
              Block block = packed.get();
              long first = firstRows[part] + block.before;
              return new RowBlock(
                  LongStream.range(first, first + block.columns.get(0).size()).toArray(),
                  cells.apply(block.columns));
            });
  }

  /**
   * Writes both files. The executors write their pieces, if they can reach the folder, and
   * otherwise the driver reads the table once more.
   */
  public void write(Division division, Shards<Marked> marked, Location folder) {
    JavaRDD<int[]> marks =
        SparkShards.rddOf(marked)
            .map(
                block ->
                    IntStream.range(0, block.rows().size())
                        .map(row -> block.test().get(row) ? 1 : 0)
                        .toArray());
    try (ScratchFolder scratch = ScratchFolder.in(folder)) {
      Optional<SharedFolder> shared = SharedFolder.of(context, scratch.location());
      if (shared.isPresent() && writesPieces(division.copier(), marks, shared.get())) {
        division.join(scratch.location(), parts.size());
      } else {
        division.write(flattened(marks.toLocalIterator()));
      }
    } catch (IOException e) {
      throw FileErrors.of(folder, "written", e);
    }
  }

  private boolean writesPieces(Division.Copier copier, JavaRDD<int[]> marks, SharedFolder pieces) {
    long[] firstRows = bounds;
    return !JobName.during(
            context,
            "write the parts",
            () ->
                context
                    .parallelize(parts, parts.size())
                    .zipPartitions(
                        marks,
                        (Iterator<TablePart> only, Iterator<int[]> own) -> {
                          int index = TaskContext.getPartitionId();
                          boolean isReached = pieces.isReached();
                          if (isReached) {
                            copier.writePieces(
                                only.next(),
                                index,
                                firstRows[index],
                                flattened(own),
                                pieces.folder());
                          }
                          return List.of(isReached).iterator();
                        })
                    .collect())
        .contains(false);
  }

  private static PrimitiveIterator.OfInt flattened(Iterator<int[]> blocks) {
    return SparkShards.stream(blocks).flatMapToInt(Arrays::stream).iterator();
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      blocks.unpersist(false);
    }
  }
}
