package dev.drover.table.internal.parquet;

import dev.drover.table.internal.cell.CellText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Turns the values of a Parquet column into cells: a {@link Double}, or what prints as text. */
final class ParquetValues {
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private ParquetValues() {}

  /** The way to read a value of this column, if it holds plain cells. */
  static Optional<Function<ColumnReader, Object>> decoder(Type field) {
    return isNested(field) ? Optional.empty() : Optional.ofNullable(flatDecoder(field));
  }

  /** What a column with no {@link #decoder} holds, in words. */
  static String kind(Type field) {
    if (isNested(field)) {
      return "lists or nested values";
    }
    return "values of type "
        + Objects.<Object>requireNonNullElse(
            field.getLogicalTypeAnnotation(), field.asPrimitiveType().getPrimitiveTypeName());
  }

  private static boolean isNested(Type field) {
    return !field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED);
  }

  private static @Nullable Function<ColumnReader, Object> flatDecoder(Type field) {
    PrimitiveTypeName stored = field.asPrimitiveType().getPrimitiveTypeName();
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return in -> new BigDecimal(unscaled(in, stored), decimal.getScale()).toPlainString();
    }
    if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      return stored == PrimitiveTypeName.INT32
          ? in -> Integer.toUnsignedString(in.getInteger())
          : in -> Long.toUnsignedString(in.getLong());
    }
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return in -> LocalDate.ofEpochDay(in.getInteger());
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
      ChronoUnit unit = ChronoUnit.valueOf(timestamp.getUnit().name());
      String zone = timestamp.isAdjustedToUTC() ? "Z" : "";
      return in -> Instant.EPOCH.plus(in.getLong(), unit).toString().replace("Z", zone);
    }
    if (meaning instanceof TimeLogicalTypeAnnotation time) {
      ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
      return in ->
          LocalTime.MIDNIGHT.plus(
              stored == PrimitiveTypeName.INT32 ? in.getInteger() : in.getLong(), unit);
    }
    if (meaning != null
        && !(meaning instanceof UUIDLogicalTypeAnnotation
            || meaning instanceof IntLogicalTypeAnnotation
            || meaning instanceof StringLogicalTypeAnnotation
            || meaning instanceof EnumLogicalTypeAnnotation)) {
      return null;
    }
    return switch (stored) {
      case DOUBLE -> ColumnReader::getDouble;
      case FLOAT -> in -> (double) in.getFloat();
      case INT32 -> ColumnReader::getInteger;
      case INT64 -> ColumnReader::getLong;
      case BOOLEAN -> ColumnReader::getBoolean;
      case BINARY -> in -> text(in.getBinary(), meaning != null);
      case INT96 -> ParquetValues::legacyTimestamp;
      case FIXED_LEN_BYTE_ARRAY -> in -> hexadecimal(in.getBinary());
    };
  }

  private static BigInteger unscaled(ColumnReader in, PrimitiveTypeName stored) {
    return switch (stored) {
      case INT32 -> BigInteger.valueOf(in.getInteger());
      case INT64 -> BigInteger.valueOf(in.getLong());
      default -> new BigInteger(in.getBinary().getBytes());
    };
  }

  /**
   * Old writers do not mark their strings, so bytes are text if they read as such, and none is lost
   * by it.
   */
  private static String text(Binary bytes, boolean isMarked) {
    String text = bytes.toStringUsingUTF8();
    boolean whole = text.indexOf('\ufffd') < 0 || Binary.fromString(text).equals(bytes);
    boolean plain =
        isMarked
            || (text.chars().noneMatch(Character::isISOControl)
                && CellText.strip(text).equals(text));
    return whole && plain ? text : hexadecimal(bytes);
  }

  private static String hexadecimal(Binary bytes) {
    return "0x" + HexFormat.of().formatHex(bytes.getBytes());
  }

  /** Spark's default timestamp: the nanoseconds of the day, then the Julian day. */
  private static Instant legacyTimestamp(ColumnReader in) {
    NanoTime time = NanoTime.fromBinary(in.getBinary());
    return Instant.EPOCH
        .plus(time.getJulianDay() - JULIAN_DAY_OF_EPOCH, ChronoUnit.DAYS)
        .plusNanos(time.getTimeOfDayNanos());
  }
}
