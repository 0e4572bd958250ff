package dev.drover.table.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** Turns the values of a Parquet column into cells: a {@link Double}, or what prints as text. */
final class ParquetValues {
  private ParquetValues() {}

  /** The way to read a value of this column, which is refused if it does not hold plain cells. */
  static Function<ColumnReader, Object> decoder(Location file, Type field) {
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      throw unsupported(file, field, "lists or nested values");
    }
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
    if (meaning != null
        && !(meaning instanceof IntLogicalTypeAnnotation
            || meaning instanceof StringLogicalTypeAnnotation
            || meaning instanceof EnumLogicalTypeAnnotation)) {
      throw unsupported(file, field, "values of type " + meaning);
    }
    return switch (stored) {
      case DOUBLE -> ColumnReader::getDouble;
      case FLOAT -> in -> (double) in.getFloat();
      case INT32 -> ColumnReader::getInteger;
      case INT64 -> ColumnReader::getLong;
      case BOOLEAN -> ColumnReader::getBoolean;
      case BINARY -> in -> in.getBinary().toStringUsingUTF8();
      case INT96, FIXED_LEN_BYTE_ARRAY ->
          throw unsupported(file, field, "values of type " + stored);
    };
  }

  private static BigInteger unscaled(ColumnReader in, PrimitiveTypeName stored) {
    return switch (stored) {
      case INT32 -> BigInteger.valueOf(in.getInteger());
      case INT64 -> BigInteger.valueOf(in.getLong());
      default -> new BigInteger(in.getBinary().getBytes());
    };
  }

  private static InputException unsupported(Location file, Type field, String kind) {
    return new InputException(
        file
            + ", column "
            + field.getName()
            + ": holds "
            + kind
            + ". Drop the column, or save it as columns of numbers or strings.");
  }
}
