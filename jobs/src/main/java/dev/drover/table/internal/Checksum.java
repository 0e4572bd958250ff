package dev.drover.table.internal;

import dev.drover.table.internal.file.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/** Tells whether a file is the one that earlier results were computed from. */
public final class Checksum {
  private static final long MAX_QUICK_BYTES = 16 << 20;

  private Checksum() {}

  /** Returns the SHA-256 of a file, or of a folder's files in the order of their names. */
  public static String of(Location file) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      add(file, digest);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Does as much without reading a large file, which goes by its size and time. */
  public static String quick(Location file) {
    if (file.isFolder()) {
      return DigestUtils.sha256Hex(
          file.children().stream()
              .map(child -> child.name() + quick(child))
              .collect(Collectors.joining()));
    }
    try {
      return file.length() <= MAX_QUICK_BYTES
          ? of(file)
          : file.length()
              + " "
              + file.fileSystem().getFileStatus(file.path()).getModificationTime();
    } catch (IOException e) {
      throw FileErrors.of(file, "read", e);
    }
  }

  private static void add(Location file, MessageDigest digest) {
    if (file.isFolder()) {
      file.children().forEach(child -> add(child, digest));
      return;
    }
    try (InputStream in = new DigestInputStream(file.open(), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }
}
